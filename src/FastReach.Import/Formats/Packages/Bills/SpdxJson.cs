using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>SPDX 2 in JSON, perhaps in GitHub's wrapper. It hands the graph of version 3 on.</summary>
internal sealed class SpdxJson(ReadContext context, Spdx bill)
{
    private readonly JsonCursor _json = new(context.Window);

    public void Read() => ReadDocument(_json.Document());

    private void ReadDocument(IEnumerable<string> keys)
    {
        string id = Spdx.Document;
        long line = _json.Line;
        var described = new List<string>();
        foreach (string key in keys)
        {
            if (key == "sbom")
                ReadDocument(_json.Members());
            else if (key == "@graph")
                new SpdxJsonLd(context, _json, bill).ReadElements();
            else if (key == "spdxVersion")
                bill.RequireVersion2(_json.Text, _json.Line);
            else if (key == "SPDXID" && _json.Text != "")
                id = _json.Text;
            else if (key == "documentDescribes")
                described.AddRange(_json.Items().Select(item => item.Text));
            else if (key == "relationships")
                _json.ReadEach(ReadRelationship);
            else if (key == "packages")
                _json.ReadEach(() => bill.AddPackage(ReadElement()));
            else if (key is "files" or "snippets")
                _json.ReadEach(() => bill.AddFile(ReadElement()));
        }

        bill.AddDocument(id, line);
        described.ForEach(root => bill.Relate(id, "DESCRIBES", root, line));
    }

    private BillEntry ReadElement()
    {
        var element = new BillEntry(_json.Line);
        var files = new List<string>();
        foreach (string key in _json.Members())
        {
            if (key == "SPDXID")
                element.Key = _json.Text;
            else if (key == "fileName" || (key == "name" && element.Name == ""))
                element.Name = _json.Text;
            else if (key == "versionInfo")
                element.Version = _json.Text;
            else if (key == "hasFiles")
                files.AddRange(_json.Items().Select(item => item.Text));
            else if (key == "externalRefs")
                ReadUrls(element);
        }

        files.ForEach(file => bill.Relate(element.Key, Spdx.Contains, file, element.Line));
        return element;
    }

    private void ReadUrls(BillEntry element)
    {
        foreach (var locator in _json.Items().SelectMany(reference => reference.At("referenceLocator")))
            element.AddUrl(locator.Text);
    }

    private void ReadRelationship()
    {
        long line = _json.Line;
        var texts = new Dictionary<string, string>();
        foreach (string key in _json.Members().Where(_ => _json.IsScalar))
            texts[key] = _json.Text;
        string Text(string key) =>
            texts.GetValueOrDefault(key) is [_, ..] text
                ? text
                : throw _json.Error($"the relationship has no {key}. Make the file again.");

        bill.Relate(Text("spdxElementId"), Text("relationshipType"), Text("relatedSpdxElement"), line);
    }
}
