using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>
/// The <c>cyclonedx</c> format, in JSON. Components and services are nodes at any depth, and <c>dependsOn</c> gives the
/// edges. Being part of another component is no edge.
/// </summary>
internal sealed class CycloneDx(ReadContext context, PackageGraph graph)
{
    public const string Name = "cyclonedx";

    private readonly JsonCursor _json = new(context.Window);
    private long _unreferenced;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(context, graph => new CycloneDx(context, graph).Read());

    private void Read()
    {
        foreach (string key in _json.Document())
        {
            if (key == "metadata")
                ReadSubject();
            else if (key is "components" or "services")
                _json.ReadEach(ReadComponent);
            else if (key == "dependencies")
                _json.ReadEach(ReadDependency);
        }

        if (!graph.HasNeeds)
            graph.WarnOfNoSection("dependencies");
    }

    /// <summary>Reads the component that the bill is about.</summary>
    private void ReadSubject()
    {
        foreach (var _ in _json.At("component").Where(component => component.IsObject))
            ReadComponent();
    }

    private void ReadComponent()
    {
        long line = _json.Line;
        var texts = new Dictionary<string, string>();
        foreach (string key in _json.Members())
        {
            if (key is "bom-ref" or "name" or "version" or "group" or "purl")
                texts[key] = _json.Text;
            else if (key is "components" or "services")
                _json.ReadEach(ReadComponent);
        }

        string Text(string key) => texts.GetValueOrDefault(key, "");
        string reference = Text("bom-ref") == "" ? $"\n{_unreferenced++}" : Text("bom-ref");
        graph.Define(reference, new(Text("name"), Text("version"), Text("group")), line);
        if (Text("purl") != "")
            graph.AddUrl(reference, Text("purl"));
    }

    private void ReadDependency()
    {
        string? from = null;
        var needs = new List<string>();
        foreach (string key in _json.Members())
        {
            if (key == "ref")
                from = _json.Text;
            else if (key == "dependsOn")
                needs.AddRange(_json.Items().Select(item => item.Text));
        }

        if (string.IsNullOrEmpty(from))
            throw _json.Error("the dependency has no ref. Make the file again.");
        needs.ForEach(need => graph.Need(from, need));
    }
}
