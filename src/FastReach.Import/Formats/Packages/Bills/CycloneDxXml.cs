using FastReach.Import.Documents;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>
/// CycloneDX in XML. Only an element's own children count, so tools, pedigrees and suppliers give no nodes or names.
/// </summary>
internal sealed class CycloneDxXml(InputFile file, XmlCursor xml, CycloneDx bill)
{
    /// <summary>The version follows it.</summary>
    private const string Namespace = "http://cyclonedx.org/schema/bom/";

    /// <summary>How far the marks of a merge conflict are looked for, since all that stays in memory.</summary>
    private const int MostBytesAhead = 16 << 20;

    public static void Read(ReadContext context, CycloneDx bill)
    {
        // A text in the bill may quote such marks, so they are the cause only if the XML is malformed.
        long? conflict = LineOfConflict(context.Window);
        try
        {
            using var xml = new XmlCursor(context.Window);
            new CycloneDxXml(context.Input, xml, bill).Read();
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.BadInput && conflict != null)
        {
            throw context.Input.Error(conflict.Value, WholeText.HasConflict);
        }
    }

    private static long? LineOfConflict(TextWindow window)
    {
        while (window.Text.Count < MostBytesAhead && window.Extend()) { }
        var text = window.Text.Span;
        int mark = text.IndexOf(WholeText.ConflictMark);
        bool startsLine = mark == 0 || (mark > 0 && text[mark - 1] == '\n');
        return startsLine ? window.Line + text[..mark].Count((byte)'\n') : null;
    }

    private void Read()
    {
        foreach (string element in xml.Document("bom", "CycloneDX"))
        {
            BillText.RequireAtMost(file, xml.Line, xml.Namespace.Replace(Namespace, ""), CycloneDx.NewestVersion);
            if (element == "metadata")
                ReadRoot();
            else if (element is "components" or "services")
                ReadComponents();
            else if (element == "dependencies")
                ReadDependencies();
        }
    }

    private void ReadRoot()
    {
        foreach (string _ in xml.Children("component"))
            ReadComponent(isRoot: true);
    }

    private void ReadComponents()
    {
        foreach (string _ in xml.Children().Where(element => element is "component" or "service"))
            ReadComponent(isRoot: false);
    }

    private void ReadComponent(bool isRoot)
    {
        var component = new BillEntry(xml.Line) { Key = xml["bom-ref"] ?? "" };
        foreach (string element in xml.Children())
        {
            if (CycloneDx.IsField(element))
                CycloneDx.SetField(component, element, xml.ReadText().Trim());
            else if (element is "components" or "services")
                ReadComponents();
        }

        bill.AddComponent(component, isRoot);
    }

    /// <summary>Reads the dependency elements inside the current one, at any depth, and returns their refs.</summary>
    private List<string> ReadDependencies()
    {
        var references = new List<string>();
        foreach (string _ in xml.Children("dependency"))
        {
            string reference = xml["ref"] is [_, ..] given ? given : throw xml.Error(CycloneDx.HasNoRef);
            bill.AddDependency(reference, ReadDependencies());
            references.Add(reference);
        }

        return references;
    }
}
