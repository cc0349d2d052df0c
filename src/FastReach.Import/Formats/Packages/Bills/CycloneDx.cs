namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>
/// The <c>cyclonedx</c> format, in JSON or XML. Components and services are nodes at any depth, and dependencies give
/// the edges. Being part of another component is no edge.
/// </summary>
internal sealed class CycloneDx(PackageGraph graph)
{
    public const string Name = "cyclonedx";

    public const int NewestVersion = 1;
    public const string HasNoRef = "the dependency has no ref. Make the file again.";

    private long _unreferenced;

    public static void Read(ReadContext context) =>
        PackageGraph.Read(
            context,
            graph =>
            {
                if (BillText.StartsWith(context.Window, '<'))
                    CycloneDxXml.Read(context, new(graph));
                else
                    new CycloneDxJson(context, new(graph)).Read();
                if (!graph.HasNeeds)
                    graph.WarnOfNoSection("dependencies");
            }
        );

    /// <summary>Whether a key of JSON or an element of XML is one that <see cref="SetField"/> takes.</summary>
    public static bool IsField(string name) => name is "name" or "version" or "group" or "purl";

    public static void SetField(BillEntry component, string field, string text)
    {
        if (field == "name")
            component.Name = text;
        else if (field == "version")
            component.Version = text;
        else if (field == "group")
            component.Group = text;
        else
            component.AddUrl(text);
    }

    public void AddComponent(BillEntry component, bool isRoot)
    {
        // No bom-ref starts with a line break.
        if (component.Key == "")
            component.Key = $"\n{_unreferenced++}";
        component.DefineIn(graph, isRoot);
        if (isRoot)
            graph.MarkRoot(component.Key);
    }

    public void AddDependency(string from, List<string> needs)
    {
        if (needs.Count == 0)
            graph.NeedNothing(from);
        foreach (string need in needs)
            graph.Need(from, need);
    }
}
