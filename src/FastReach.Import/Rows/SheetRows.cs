using System.IO.Compression;
using System.Text;
using System.Xml;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Rows;

/// <summary>
/// The <c>xlsx</c> format: one sheet of a workbook. A formula stands for the value that was saved with it, and is never
/// run.
/// </summary>
internal sealed class SheetRows(ReadContext context, ZipInput zip, RowWriter rows, Arena arena)
{
    public const string Name = "xlsx";

    // Excel's own limits.
    private const int MostRows = 1 << 20;
    private const int MostColumns = 1 << 14;

    private const string Workbook = "xl/workbook.xml";

    private readonly TextListBuilder _sharedTexts = new(arena);
    private long _textBytes;

    /// <summary>Whether a zip archive's first member is one that a workbook has.</summary>
    public static bool Starts(ReadOnlySpan<byte> head)
    {
        const int FirstNameAt = 30;
        var name = BinaryFiles.IsZip(head) && head.Length > FirstNameAt ? head[FirstNameAt..] : default;
        return name.StartsWith("[Content_Types]"u8)
            || name.StartsWith("_rels/"u8)
            || name.StartsWith("xl/"u8)
            || name.StartsWith("docProps/"u8);
    }

    public static RowSource Open(ReadContext context)
    {
        var rows = new RowWriter(context.Input, isTyped: false);
        IEnumerable<Chunk> Read()
        {
            if (!BinaryFiles.IsZip(context.Input.Bytes.Head))
                throw context.Input.Error(
                    BinaryFiles.Describe(context.Input.Bytes.Head)
                        ?? "this is no xlsx workbook. Check the file's --format."
                );
            using var arena = new Arena();
            using var zip = new ZipInput(context.Input);
            foreach (var chunk in new SheetRows(context, zip, rows, arena).Read())
                yield return chunk;
        }

        return new(rows, Read());
    }

    /// <summary>The column of a reference such as <c>AB12</c>, from 0.</summary>
    private static int ColumnOf(string reference)
    {
        int column = 0;
        foreach (char letter in reference.TakeWhile(char.IsAsciiLetterUpper).Take(4))
            column = (26 * column) + letter - 'A' + 1;
        return column - 1;
    }

    /// <summary>A text is plain, or in runs. Its phonetic reading is left out.</summary>
    private static string ReadRichText(XmlCursor xml)
    {
        var text = new StringBuilder();
        foreach (string element in xml.Children())
        {
            if (element == "t")
                text.Append(XmlConvert.DecodeName(xml.ReadText(keepsBlank: true)));
            else if (element == "r")
                text.Append(ReadRichText(xml));
            if (text.Length > GraphLimits.NameBytes)
                throw xml.Error(ReadContext.NameTooLong);
        }

        return text.ToString();
    }

    private IEnumerable<Chunk> Read()
    {
        var parts = ReadRelations();
        string sheet = ChooseSheet(parts);
        foreach (var part in parts.Values.Where(part => part.IsOf("sharedStrings")))
        {
            foreach (var xml in Elements(part.Path, "sst").Where(xml => xml.Element == "si"))
                _sharedTexts.Add(Encoding.UTF8.GetBytes(ReadRichText(xml)));
        }

        foreach (var xml in Elements(sheet, "worksheet").Where(xml => xml.Element == "sheetData"))
        {
            foreach (string _ in xml.Children("row"))
            {
                ReadRow(xml);
                if (rows.IsFull)
                    yield return Take();
            }
        }

        yield return Take();
    }

    /// <summary>
    /// Shared texts and empty cells can make far more of a sheet than its XML is, so the text is held to the limit too.
    /// </summary>
    private Chunk Take()
    {
        byte[] text = rows.Take();
        _textBytes += text.Length;
        CompressionFormat.CheckRatio(
            context.Input.Name,
            _textBytes,
            Math.Max(context.Input.Length, context.Input.BytesRead)
        );
        return new(text, Fraction: double.NaN);
    }

    /// <summary>Puts a cursor on each child of a part's root.</summary>
    private IEnumerable<XmlCursor> Elements(string path, string root)
    {
        bool IsPart(ZipArchiveEntry entry) =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase);
        var entry =
            zip.Archive.Entries.FirstOrDefault(IsPart)
            ?? throw context.Input.Error(
                $"the archive has no {MessageText.Quote(path)}, so it is no xlsx workbook. Save it as xlsx or CSV."
            );
        using var member = zip.Open(entry, then: "save it as CSV");
        using var window = new TextWindow(member, encoding: null);
        using var xml = new XmlCursor(window);
        foreach (string _ in xml.Document(root, "xlsx"))
            yield return xml;
    }

    /// <summary>The workbook's parts, by their ids.</summary>
    private Dictionary<string, Part> ReadRelations()
    {
        var parts = new Dictionary<string, Part>();
        foreach (var xml in Elements("xl/_rels/workbook.xml.rels", "Relationships"))
        {
            string target = xml["Target"] ?? "";
            parts[xml["Id"] ?? ""] = new(xml["Type"] ?? "", target.StartsWith('/') ? target[1..] : $"xl/{target}");
        }

        return parts;
    }

    /// <summary>The sheet that is named for edges, or else the first that is shown and has a cell.</summary>
    private string ChooseSheet(Dictionary<string, Part> parts)
    {
        var sheets = new List<(string Name, string Path)>();
        foreach (var xml in Elements(Workbook, "workbook").Where(xml => xml.Element == "sheets"))
        {
            foreach (string _ in xml.Children("sheet"))
            {
                bool isShown = xml["state"] is null or "visible";
                var part = parts.GetValueOrDefault(xml.Prefixed("id") ?? "");
                if (isShown && part != null && part.IsOf("worksheet"))
                    sheets.Add((xml["name"] ?? "", part.Path));
            }
        }

        var named = sheets.Where(sheet => sheet.Name.ToUpperInvariant() is "EDGES" or "LINKS").Take(1).ToList();
        var filled = named.Count > 0 ? named : [.. sheets.Where(sheet => HasCell(sheet.Path)).Take(2)];
        if (filled is not [var chosen, .. var others])
            throw context.Input.Error("no sheet that is shown has anything in it. Check the workbook.");
        if (others.Count > 0 && context.Options.Format == null)
        {
            context.Warn(
                $"only the sheet {MessageText.Quote(chosen.Name)} is read, "
                    + $"and {MessageText.Quote(others[0].Name)} has cells too. "
                    + $"Name the one to read \"edges\", or give --format {Name} to accept this."
            );
        }

        return chosen.Path;
    }

    private bool HasCell(string sheet) =>
        Elements(sheet, "worksheet")
            .Any(xml =>
                xml.Element == "sheetData"
                && xml.Children("row").Any(_ => xml.Children("c").Any(_ => xml.Children().Any()))
            );

    /// <summary>
    /// Empty rows and cells are left out of the XML, and are written so that the others keep their places.
    /// </summary>
    private void ReadRow(XmlCursor xml)
    {
        long number = rows.Count + 1;
        bool isNumber = xml["r"] is not { } given || NumberParser.TryWhole(given, out number);
        if (!isNumber || number <= rows.Count || number > MostRows)
            throw xml.Error("a row is out of order, or past the last that a sheet has. Save the workbook again.");
        while (rows.Count + 1 < number)
            rows.EndRow();
        int written = 0;
        int column = -1;
        foreach (string _ in xml.Children("c"))
        {
            column = xml["r"] is { } reference ? ColumnOf(reference) : column + 1;
            if (column < written || column >= MostColumns)
                throw rows.Error("a cell is out of order, or past the last that a row has. Save the workbook again.");
            var cell = ReadCell(xml);
            if (cell.IsEmpty)
                continue;
            for (; written <= column; written++)
                rows.Add(written == column ? cell : default);
        }

        rows.EndRow();
    }

    private ReadOnlySpan<byte> ReadCell(XmlCursor xml)
    {
        string? type = xml["t"];
        string? value = null;
        bool hasFormula = false;
        foreach (string element in xml.Children())
        {
            hasFormula |= element == "f";
            if (element is "v" or "is")
                value = element == "v" ? xml.ReadText(keepsBlank: true) : ReadRichText(xml);
        }

        if (hasFormula && (value == null || (value == "" && type != "str")))
            throw rows.Error(
                "a formula was saved without its value, and formulas are not run. Open the workbook, and save it again."
            );
        var bytes = Encoding.UTF8.GetBytes(value ?? "");
        return type switch
        {
            _ when bytes.Length == 0 => default,
            "s" when NumberParser.TryWhole(bytes, out long place) && place < _sharedTexts.Count => _sharedTexts.View[
                (int)place
            ],
            "s" => throw rows.Error("a cell refers to a text that the workbook lacks. Save it again."),
            "b" => value == "0" ? "FALSE"u8 : "TRUE"u8,
            null or "n" => NumberParser.Plain(bytes),
            _ => bytes,
        };
    }

    private sealed record Part(string Type, string Path)
    {
        public bool IsOf(string kind) => Type.EndsWith($"/{kind}", StringComparison.Ordinal);
    }
}
