using System.Text;
using FastReach.Import.Documents;

namespace FastReach.Import.Formats.Packages.Bills;

/// <summary>SPDX 2 as lines of <c>Tag: value</c>. A tag is about the element that was started last.</summary>
internal sealed class SpdxTags(ReadContext context, Spdx bill)
{
    private const string Cure = "The file may be cut short: make it again.";
    private const string TextStart = "<text>";
    private const string TextEnd = "</text>";

    /// <summary>Each file that follows a package, and the files that a relationship puts into something.</summary>
    private readonly List<(BillEntry Package, BillEntry File)> _following = [];
    private readonly HashSet<string> _contained = [];
    private BillEntry _element = new(line: 1);
    private Kind _kind = Kind.Document;

    /// <summary>The last package, unless it says that it has no files.</summary>
    private BillEntry? _package;
    private long _line;

    private enum Kind
    {
        Document,

        /// <summary>Its id has come before the tag that names it.</summary>
        Unnamed,
        Package,
        File,
    }

    public void Read()
    {
        while (NextLine() is { } line)
        {
            if (line is "" or ['#', ..])
                continue;
            if (line.Split(':', 2, StringSplitOptions.TrimEntries) is not [var tag, var value])
                throw context.Input.Error(_line, $"a tag and its value belong here. {Cure}");
            long first = _line;
            ReadTag(tag, value.StartsWith(TextStart, StringComparison.Ordinal) ? ReadText(value) : value, first);
        }

        EndElement();

        // Some tools list all files after the last package, so a relationship outweighs a file's place.
        foreach (var (package, file) in _following.Where(pair => !_contained.Contains(pair.File.Key)))
            bill.Relate(package.Key, Spdx.Contains, file.Key, file.Line);
    }

    private static string[] WordsOf(string value) => value.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private string? NextLine(bool isInText = false)
    {
        _line = context.Window.Line;
        if (!context.Window.TryReadLine(out var line))
            return null;
        if (!isInText && line.StartsWith(WholeText.ConflictMark))
            throw context.Input.Error(_line, WholeText.HasConflict);
        return Encoding.UTF8.GetString(line).Trim();
    }

    /// <summary>Passes over a text, and returns its first line. No tag that is read has more.</summary>
    private string ReadText(string value)
    {
        long start = _line;
        string first = "";
        for (string? line = value[TextStart.Length..]; line != null; line = NextLine(isInText: true))
        {
            string[] aroundEnd = line.Split(TextEnd, 2, StringSplitOptions.TrimEntries);
            if (first == "")
                first = aroundEnd[0];
            if (aroundEnd.Length > 1)
                return first;
        }

        throw context.Input.Error(start, $"the {TextStart} is never closed. {Cure}");
    }

    private void ReadTag(string tag, string value, long line)
    {
        switch (tag)
        {
            case "SPDXVersion":
                bill.RequireVersion2(value, line);
                break;
            case "SPDXID":
                if (_element.Key != "")
                    StartElement(Kind.Unnamed, line);
                _element.Key = value;
                break;
            case "PackageName":
                NameElement(Kind.Package, value, line);
                _package = _element;
                break;
            case "FileName":
                NameElement(Kind.File, value, line);
                if (_package != null)
                    _following.Add((_package, _element));
                break;
            case "SnippetSPDXID":
                StartElement(Kind.File, line);
                _element.Key = value;
                break;
            case "SnippetName":
                _element.Name = value;
                break;
            case "PackageVersion":
                _element.Version = value;
                break;
            case "FilesAnalyzed" when value.Equals("false", StringComparison.OrdinalIgnoreCase):
                _package = null;
                break;
            case "ExternalRef" when WordsOf(value) is [_, _, var locator]:
                _element.AddUrl(locator);
                break;
            case "Relationship":
                ReadRelationship(value, line);
                break;
        }
    }

    private void ReadRelationship(string value, long line)
    {
        if (WordsOf(value) is not [var from, var type, var to])
            throw context.Input.Error(line, $"a relationship is an id, a type and an id. {Cure}");
        if (type == Spdx.Contains)
            _contained.Add(to);
        else if (type == "CONTAINED_BY")
            _contained.Add(from);
        bill.Relate(from, type, to, line);
    }

    private void NameElement(Kind kind, string name, long line)
    {
        if (_kind != Kind.Unnamed)
            StartElement(kind, line);
        _kind = kind;
        _element.Name = name;
    }

    private void StartElement(Kind kind, long line)
    {
        EndElement();
        _element = new(line);
        _kind = kind;
    }

    private void EndElement()
    {
        if (_kind == Kind.Package)
            bill.AddPackage(_element);
        else if (_kind == Kind.File)
            bill.AddFile(_element);
        else if (_kind == Kind.Document || _element.Key == Spdx.Document)
            bill.AddDocument(_element.Key, _element.Line);
        else
            throw context.Input.Error(_element.Line, $"the SPDXID belongs to no package or file. {Cure}");
    }
}
