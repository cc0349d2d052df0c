using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>The graph of SPDX 3, in the compact JSON-LD that its schema asks for.</summary>
internal sealed class SpdxJsonLd(ReadContext context, JsonCursor json, Spdx bill)
{
    private const int NewestVersion = 3;

    /// <summary>
    /// Reads one element or a list of them, and returns their ids. Each is an id, or the element itself in its place.
    /// </summary>
    public List<string> ReadElements()
    {
        var items = json.IsArray ? json.Items() : [json];
        return [.. items.Select(item => item.IsObject ? ReadElement() : item.Text).Where(id => id != "")];
    }

    /// <summary>A term of the vocabulary may be given by its whole address, or with a prefix.</summary>
    private static string TermOf(string text) => text[(text.AsSpan().LastIndexOfAny('/', ':') + 1)..];

    private static string AsInVersion2(string id) =>
        TermOf(id) switch
        {
            "NoneElement" => "NONE",
            "NoAssertionElement" => "NOASSERTION",
            _ => id,
        };

    private string ReadElement()
    {
        var element = new Element(new(json.Line));
        foreach (string key in json.Members())
            ReadProperty(element, key);

        // A class has its profile before its name, as in software_Package.
        var entry = element.Entry;
        string kind = element.Class.Split('_')[^1];
        if (kind.EndsWith("Relationship", StringComparison.Ordinal) || element.Type != "")
            Relate(element);
        else if (kind is "Package" or "AIPackage" or "DatasetPackage")
            bill.AddPackage(entry);
        else if (kind is "File" or "Snippet")
            bill.AddFile(entry);
        else if (kind is "SpdxDocument" or "Sbom" or "Bom" or "Bundle")
            bill.AddDocument(entry.Key, entry.Line);
        else
            bill.AddOther(entry);
        return entry.Key;
    }

    private void ReadProperty(Element element, string key)
    {
        switch (key)
        {
            case "type" or "@type":
                element.Class = TermOf(json.Text);
                break;
            case "spdxId" or "@id":
                element.Entry.Key = json.Text;
                break;
            case "name":
                element.Entry.Name = json.Text;
                break;
            case "software_packageVersion":
                element.Entry.Version = json.Text;
                break;
            case "software_packageUrl":
                element.Entry.AddUrl(json.Text);
                break;
            case "externalIdentifier":
                foreach (
                    var identifier in json.Items()
                        .Where(item => item.IsObject)
                        .SelectMany(item => item.At("identifier"))
                )
                    element.Entry.AddUrl(identifier.Text);
                break;
            case "specVersion":
                BillText.RequireAtMost(context.Input, json.Line, json.Text, NewestVersion);
                break;
            case "relationshipType":
                element.Type = TermOf(json.Text);
                break;
            case "scope":
                element.Scope = TermOf(json.Text);
                break;
            case "from":
                element.From = ReadElements();
                break;
            case "to":
                element.To = ReadElements();
                break;
            case "rootElement":
                ReadElements().ForEach(bill.AddRoot);
                break;
            case "element" or "creationInfo":
                ReadElements();
                break;
        }
    }

    private void Relate(Element relationship)
    {
        long line = relationship.Entry.Line;
        if (relationship is not { From: [var from], Type: [_, ..] type, To: { } targets })
            throw context.Input.Error(line, "the relationship lacks its from, to or type. Make the file again.");
        foreach (string to in targets)
            bill.Relate(from, type, AsInVersion2(to), line, relationship.Scope);
    }

    /// <summary>The properties that matter, of whatever class it turns out to have.</summary>
    private sealed class Element(BillEntry entry)
    {
        public BillEntry Entry => entry;

        public string Class { get; set; } = "";

        /// <summary>The type of a relationship.</summary>
        public string Type { get; set; } = "";

        public string Scope { get; set; } = "";

        public List<string>? From { get; set; }

        public List<string>? To { get; set; }
    }
}
