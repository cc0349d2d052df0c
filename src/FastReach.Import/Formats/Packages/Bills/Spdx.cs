using FastReach.Import.Text;
using FastReach.Names;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>
/// The <c>spdx</c> format, version 2 in JSON. Packages, files and snippets are nodes, and so is the document, by its
/// id. A relationship is an edge with its type as its label. Those of the types <c>X_OF</c> and <c>X_BY</c> are turned
/// around, so that they lead to what is needed or contained.
/// </summary>
internal sealed class Spdx(ReadContext context, PackageGraph graph)
{
    public const string Name = "spdx";

    private const string Document = "SPDXRef-DOCUMENT";
    private const string Describes = "DESCRIBES";
    private const string Contains = "CONTAINS";

    private readonly JsonCursor _json = new(context.Window);
    private bool _hasNeeds;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new Spdx(context, graph).Read());

    private void Read()
    {
        foreach (string key in _json.Document())
        {
            if (key == "spdxVersion" && !_json.Text.StartsWith("SPDX-2", StringComparison.Ordinal))
                throw _json.Error("only version 2 of SPDX is read. Convert the file to that.");
            if (key is not ("packages" or "files" or "snippets" or "relationships" or "documentDescribes"))
                continue;
            foreach (var item in _json.Items())
            {
                if (key == "documentDescribes")
                    Relate(Document, item.Text, Describes);
                else if (key == "relationships")
                    ReadRelationship();
                else
                    ReadElement(isPackage: key == "packages");
            }
        }

        if (!_hasNeeds)
            graph.WarnOfNoSection("relationships between its packages");
    }

    private void ReadElement(bool isPackage)
    {
        long line = _json.Line;
        var texts = new Dictionary<string, string>();
        var files = new List<string>();
        var locators = new List<string>();
        foreach (string key in _json.Members())
        {
            if (key is "SPDXID" or "name" or "fileName" or "versionInfo")
                texts[key] = _json.Text;
            else if (key == "hasFiles")
                files.AddRange(_json.Items().Select(item => item.Text));
            else if (key == "externalRefs")
                locators.AddRange(
                    _json.Items().SelectMany(item => item.At("referenceLocator")).Select(url => url.Text)
                );
        }

        if (!texts.TryGetValue("SPDXID", out string? id))
            throw _json.Error("the element has no SPDXID. Make the file again.");

        var urls = locators.FindAll(locator => PackageUrl.Parse(locator) != null);
        var groups = urls.ConvertAll(url => PackageUrl.Parse(url)!.Namespace);

        // Two files of one name are not one file.
        string group = isPackage ? groups.Find(found => found != "") ?? "" : id;
        string name = texts.GetValueOrDefault("fileName") ?? texts.GetValueOrDefault("name", id);
        string version = texts.GetValueOrDefault("versionInfo", "");
        graph.Define(id, new(name, version == "NOASSERTION" ? "" : version, group), line);
        urls.ForEach(url => graph.AddUrl(id, url));
        files.ForEach(file => Relate(id, file, Contains));
    }

    private void ReadRelationship()
    {
        var texts = new Dictionary<string, string>();
        foreach (string key in _json.Members().Where(_ => _json.IsScalar))
            texts[key] = _json.Text;
        string Text(string key) =>
            texts.GetValueOrDefault(key) is [_, ..] text
                ? text
                : throw _json.Error($"the relationship has no {key}. Make the file again.");

        string from = Text("spdxElementId");
        string to = Text("relatedSpdxElement");
        string type = Text("relationshipType");
        if (to is "NONE" or "NOASSERTION")
            return;
        _hasNeeds |= from != Document && to != Document;
        if (type.EndsWith("_OF", StringComparison.Ordinal) || type.EndsWith("_BY", StringComparison.Ordinal))
            Relate(to, from, type);
        else
            Relate(from, to, type);
    }

    private void Relate(string from, string to, string type)
    {
        if (from == Document || to == Document)
            graph.Define(Document, new(Document), _json.Line);
        graph.Need(from, to, type);
    }
}
