using System.Text.RegularExpressions;
using FastReach.Import.Documents;
using FastReach.Names;

namespace FastReach.Import.Formats.Packages.Python;

/// <summary>What a Python package asks for.</summary>
/// <param name="Name">The name, normalised as in PEP 503.</param>
/// <param name="Versions">The versions that will do, as a <see cref="VersionConstraint"/>.</param>
/// <param name="Kind">The label of its edge.</param>
/// <param name="IsConditional">
/// Whether it holds only on some platforms or with some extra, and so may not be locked.
/// </param>
internal sealed partial record PythonRequirement(string Name, string Versions, string Kind, bool IsConditional)
{
    public const string Ecosystem = "pypi";

    public static string Normalise(string name) => PackageIdentity.Fold(Ecosystem, name);

    /// <summary>From a text as in PEP 508, such as <c>web-kit[fast] (&gt;=3); python_version &lt; "3.12"</c>.</summary>
    public static PythonRequirement Parse(DocumentNode text, string kind)
    {
        var parts = Pep508().Match(text.Text);
        if (!parts.Success)
            throw text.Error("this is no requirement as in PEP 508. Mend it.");
        return new(
            Normalise(parts.Groups["name"].Value),
            parts.Groups["versions"].Value,
            kind,
            text.Text.Contains(';')
        );
    }

    /// <summary>From one of Poetry's tables, in which a name has versions, a table, or a list of tables.</summary>
    public static IEnumerable<PythonRequirement> OfPoetry(DocumentNode table, string kind)
    {
        foreach (var (name, value) in table.Members.Where(member => member.Key != "python"))
        {
            if (value.IsScalar)
                yield return new(Normalise(name), value.Text, kind, IsConditional: false);
            foreach (
                var choice in value.IsList ? value.Items
                : value.IsMap ? [value]
                : []
            )
            {
                bool isOptional = choice["optional"].Text == "true";
                bool isConditional = isOptional || choice.Keys.Any(key => key is "markers" or "python" or "platform");
                string label = isOptional && kind == NeedKinds.Runtime ? NeedKinds.Optional : kind;
                yield return new(Normalise(name), choice["version"].Text, label, isConditional);
            }
        }
    }

    [GeneratedRegex(@"^\s*(?<name>[A-Za-z0-9][\w.-]*)\s*(\[[^\]]*\])?\s*\(?(?<versions>[^;@)]*)")]
    private static partial Regex Pep508();
}
