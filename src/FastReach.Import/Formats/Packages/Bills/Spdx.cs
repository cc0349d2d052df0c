using FastReach.Names;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>
/// The <c>spdx</c> format, in any of its forms. Packages, files and snippets are nodes. So is any other element that an
/// edge touches, such as the document. A relationship is an edge with its type as its label.
/// </summary>
internal sealed class Spdx(ReadContext context, PackageGraph graph)
{
    public const string Name = "spdx";

    public const string Document = "SPDXRef-DOCUMENT";
    public const string Contains = "CONTAINS";

    /// <summary>They wait for the end of the file, which may say only then what is a document.</summary>
    private readonly List<(string From, string To, string Label)> _edges = [];
    private readonly Dictionary<string, BillEntry> _otherElements = [];
    private readonly HashSet<string> _documents = [];
    private readonly List<string> _roots = [];
    private readonly List<(string Type, long Line)> _unknownTypes = [];
    private long _skipped;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Spdx(context, graph).Read());

    /// <summary>Checks a version such as SPDX-2.3. Version 3 has another shape, so it too is newer here.</summary>
    public void RequireVersion2(string version, long line)
    {
        BillText.RequireAtMost(context.Input, line, version.Replace("SPDX-", ""), newest: 2);

        // These are what people leave out to ask about production.
        graph.DeclareLabels("DEV_DEPENDENCY_OF", "OPTIONAL_DEPENDENCY_OF", "TEST_DEPENDENCY_OF");
    }

    public void AddPackage(BillEntry package)
    {
        var groups = package.Urls.Select(url => PackageUrl.Parse(url)?.Namespace);
        package.Group = groups.FirstOrDefault(group => !string.IsNullOrEmpty(group)) ?? "";
        Define(package);
    }

    /// <summary>Adds a file or a snippet. Two of one name are not one, so the id is its group.</summary>
    public void AddFile(BillEntry file)
    {
        file.Group = file.Key;
        Define(file);
    }

    /// <summary>Adds an element that is a node only if an edge touches it.</summary>
    public void AddOther(BillEntry element) => _otherElements[element.Key] = element;

    /// <summary>Adds a document or a collection. It is named by its id, since its name is often its root's.</summary>
    public void AddDocument(string id, long line)
    {
        _documents.Add(id);
        AddOther(new(line) { Key = id });
    }

    public void AddRoot(string id) => _roots.Add(id);

    /// <summary>Adds a relationship as it is written.</summary>
    /// <param name="from">The first element's id.</param>
    /// <param name="type">Its type.</param>
    /// <param name="to">The second element's id, or NONE or NOASSERTION.</param>
    /// <param name="line">Where it stands.</param>
    /// <param name="scope">The part of the life cycle that it is limited to, or nothing.</param>
    public void Relate(string from, string type, string to, long line, string scope = "")
    {
        var direction = SpdxDirections.Of(type);
        if (direction == SpdxDirection.None)
        {
            _skipped++;
            return;
        }

        if (to == "NONE")
            graph.NeedNothing(from);
        if (to is "NONE" or "NOASSERTION")
            return;
        if (direction == SpdxDirection.Unknown)
            _unknownTypes.Add((type, line));
        string label = scope is "" or "runtime" ? type : $"{type}:{scope}";
        _edges.Add(direction == SpdxDirection.Backward ? (to, from, label) : (from, to, label));
    }

    private void Read()
    {
        AddDocument(Document, line: 1);
        if (BillText.StartsWith(context.Window, '{'))
            new SpdxJson(context, this).Read();
        else
            new SpdxTags(context, this).Read();

        foreach (string root in _roots.Where(root => !_otherElements.ContainsKey(root)))
            graph.MarkRoot(root);
        _edges.ForEach(edge => AddEdge(edge.From, edge.To, edge.Label));
        context.Note("skipped", _skipped, "relationship", " with licences, agents or assessments");
        WarnOfUnknownTypes();
        if (!_edges.Exists(edge => !_documents.Contains(edge.From) && !_documents.Contains(edge.To)))
            graph.WarnOfNoSection("relationships between its packages");
    }

    private void Define(BillEntry element)
    {
        if (element.Key == "")
        {
            const string Problem = "the element has no SPDX id. The file may be cut short: make it again.";
            throw context.Input.Error(element.Line, Problem);
        }

        if (element.Name == "")
            element.Name = element.Key;
        if (element.Version == "NOASSERTION")
            element.Version = "";
        element.DefineIn(graph);
    }

    private void AddEdge(string from, string to, string label)
    {
        if (_otherElements.Remove(from, out var source))
            AddFile(source);
        if (_otherElements.Remove(to, out var target))
            AddFile(target);
        bool describes = label.StartsWith("DESCRIBE", StringComparison.OrdinalIgnoreCase);
        if (describes && _documents.Contains(from) && !_documents.Contains(to))
            graph.Describe(from, to, label);
        else
            graph.Need(from, to, label);
    }

    private void WarnOfUnknownTypes()
    {
        if (_unknownTypes is not [var (type, line), ..])
            return;
        context.WarnUnlessFormatIsGiven(
            $"kept {MessageText.Count(_unknownTypes.Count, "relationship")} of a type that SPDX does not have, "
                + $"such as {MessageText.Quote(type)} on line {MessageText.Number(line)}. "
                + "Each leads from its first element to its second, which may be the wrong way."
        );
    }
}
