using System.Text.RegularExpressions;
using FastReach.Import.Detection;
using FastReach.Import.Documents;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>The <c>yarn</c> format: yarn.lock, in the syntax of version 1 or in the YAML of later ones.</summary>
internal static partial class Yarn
{
    public const string Name = "yarn";

    /// <summary>The header of version 1, the first key of later ones, or an entry with its first field.</summary>
    [GeneratedRegex(
        @"^(?>\s*#[^\r\n]*)*?(?>\s*)# yarn lockfile v[0-9]|"
            + FormatSignatures.Comments
            + @"(---(?>(?>\s+|#[^\r\n]*)*))?"
            + """("?__metadata"?:\s|"?@?(?>[^\s@"]+)@[^\r\n]*:[ \t]*[\r\n]+[ \t]+"?(version|name)"?:? )"""
    )]
    public static partial Regex Mark();

    public static void Read(ReadContext context) => PackageGraph.Read(context, graph => Read(context, graph));

    /// <summary>Warns of the packages that the project does not reach, since the lock file says that it does.</summary>
    /// <param name="context">The lock file.</param>
    /// <param name="names">Their names.</param>
    /// <param name="cause">What may have installed them.</param>
    public static void WarnOfUnneeded(ReadContext context, List<string> names, string cause)
    {
        if (names.Count == 0)
            return;
        context.WarnUnlessFormatIsGiven(
            $"nothing leads to {MessageText.Count(names.Count, "package")} of the lock file, "
                + $"such as {MessageText.Quote(names[0])}. {cause}"
        );
    }

    private static void Read(ReadContext context, PackageGraph graph)
    {
        string text = WholeText.Of(context.Window);
        if (!Metadata().IsMatch(text))
        {
            new YarnClassic(context, graph).Read(YarnClassicSyntax.Parse(context.Input, text));
            return;
        }

        var documents = YamlTree.Documents(context.Input, text);
        if (documents.Count > 1)
            throw documents[1].Error("a second document starts here. Make the file again with `yarn install`.");
        new YarnBerry(context, graph).Read(documents[0]);
    }

    [GeneratedRegex("""^"?__metadata"?:""", RegexOptions.Multiline)]
    private static partial Regex Metadata();
}
