using System.Text;
using FastReach.Reporting;
using Tomlyn;
using Tomlyn.Parsing;

namespace FastReach.Import.Formats.Packages;

/// <summary>
/// The <c>cargo</c> format: Cargo.lock, versions 1 to 4. A need is a name, with a version and then a source only where
/// the file has several that it could mean.
/// </summary>
internal sealed class Cargo(ReadContext context, TomlParser toml)
{
    public const string Name = "cargo";

    private const int DeepestNesting = 64;

    private readonly List<Crate> _crates = [];

    private long Line => Math.Max(1, toml.Current.Line);

    public static void Read(ReadContext context)
    {
        // No lock file comes near the limit of a line, which the window holds the whole text to.
        while (context.Window.Extend()) { }
        try
        {
            var toml = TomlParser.Create(
                Encoding.UTF8.GetString(context.Window.Text.Span),
                new TomlSerializerOptions { MaxDepth = DeepestNesting }
            );
            PackageGraph.Read(context, new Cargo(context, toml).Read);
        }
        catch (TomlException error)
        {
            throw context.Input.Error(
                error.Line ?? 1,
                $"the TOML is cut off or malformed ({MessageText.Quote(error.Message)}). Make it again with cargo."
            );
        }
    }

    private void Read(PackageGraph graph)
    {
        graph.Ecosystem = "cargo";
        while (Advance() != TomlParseEventKind.StartTable) { }
        foreach (string key in Keys())
        {
            if (key == "root")
                ReadCrate();
            else if (key == "package")
                ReadCrates();
        }

        var byName = _crates.ToLookup(crate => crate.Name);
        foreach (var crate in _crates)
        {
            graph.Define(crate.Key, new(crate.Name, crate.Version, crate.Source), crate.Line);
            foreach (string need in crate.Needs)
                graph.Need(crate.Key, Resolve(need, byName, crate.Line));
        }
    }

    /// <summary>The key of the crate that a need means, or else the need itself.</summary>
    private string Resolve(string need, ILookup<string, Crate> byName, long line)
    {
        string[] words = need.Split(' ', 3);
        var fits = byName[words[0]].Where(crate => words.Length < 2 || crate.Version == words[1]).ToList();

        // A need leaves out the commit of its source. With a version and no source it means the crate that has none.
        string source = words.Length < 3 ? "" : words[2].Trim('(', ')');
        if (fits.Count > 1 && words.Length > 1)
            fits.RemoveAll(crate => crate.Source != source && crate.Source.Split('#')[0] != source);
        if (fits.Count > 1)
            throw context.Input.Error(
                line,
                $"the dependency {MessageText.Quote(need)} could mean several crates. Make the file again with cargo."
            );
        return fits.FirstOrDefault()?.Key ?? need;
    }

    private void ReadCrates()
    {
        foreach (var _ in Items())
            ReadCrate();
    }

    private void ReadCrate()
    {
        long line = Line;
        var texts = new Dictionary<string, string>();
        var needs = new List<string>();
        foreach (string key in Keys())
        {
            if (key == "dependencies")
                needs.AddRange(Items().Select(_ => Text()));
            else if (key == "replace")
                needs.Add(Text());
            else if (key is "name" or "version" or "source")
                texts[key] = Text();
        }

        if (!texts.TryGetValue("name", out string? name) || !texts.TryGetValue("version", out string? version))
            throw context.Input.Error(
                line,
                "the package has no name or no version. The file may be cut off: make it again with cargo."
            );
        _crates.Add(new(name, version, texts.GetValueOrDefault("source", ""), needs, line));
    }

    private string Text() => toml.Current.Kind == TomlParseEventKind.String ? toml.GetString() : throw NotCargo();

    /// <summary>
    /// The keys of the current table, with the parser on each value. What is left unread is passed over.
    /// </summary>
    private IEnumerable<string> Keys()
    {
        if (toml.Current.Kind != TomlParseEventKind.StartTable)
            throw NotCargo();
        while (Advance() == TomlParseEventKind.PropertyName)
        {
            string key = toml.GetPropertyName();
            Advance();
            yield return key;
            SkipUnread();
        }
    }

    private IEnumerable<TomlParseEventKind> Items()
    {
        if (toml.Current.Kind != TomlParseEventKind.StartArray)
            throw NotCargo();
        while (Advance() != TomlParseEventKind.EndArray)
            yield return toml.Current.Kind;
    }

    private void SkipUnread()
    {
        int open = toml.Current.Kind is TomlParseEventKind.StartTable or TomlParseEventKind.StartArray ? 1 : 0;
        while (open > 0)
        {
            open += Advance() switch
            {
                TomlParseEventKind.StartTable or TomlParseEventKind.StartArray => 1,
                TomlParseEventKind.EndTable or TomlParseEventKind.EndArray => -1,
                _ => 0,
            };
        }
    }

    private TomlParseEventKind Advance() => toml.MoveNext() ? toml.Current.Kind : throw NotCargo();

    private FastReachException NotCargo() =>
        context.Input.Error(
            Line,
            "this is not as Cargo writes it, and other tools' TOML lock files are not read. "
                + "Check the file and its --format."
        );

    private sealed record Crate(string Name, string Version, string Source, List<string> Needs, long Line)
    {
        /// <summary>No need is spelled so.</summary>
        public string Key => $"{Name}\n{Version}\n{Source}";
    }
}
