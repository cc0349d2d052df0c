using System.IO.Compression;
using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Tables;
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
    private readonly MergedCells _merged = new();
    private long _textBytes;
    private bool _hasWarnedOfMerge;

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

    private IEnumerable<Chunk> Read()
    {
        var parts = ReadRelations();
        string sheet = ChooseSheet(parts);
        foreach (var part in parts.Values.Where(part => part.IsOf("sharedStrings")))
        {
            foreach (var xml in Elements(part.Path, "sst").Where(xml => xml.Element == "si"))
                _sharedTexts.Add(Encoding.UTF8.GetBytes(SheetText.ReadRich(xml)));
        }

        ReadMergedCells(sheet);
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

    private void ReadMergedCells(string sheet)
    {
        using (var member = OpenPart(sheet))
        using (var window = new TextWindow(member, encoding: null))
        {
            if (!MergedCells.MayBeIn(window))
                return;
        }

        foreach (var xml in Elements(sheet, "worksheet").Where(xml => xml.Element == "mergeCells"))
            _merged.ReadRanges(xml);
    }

    private InputFile OpenPart(string path)
    {
        bool IsPart(ZipArchiveEntry entry) =>
            entry.FullName.Replace('\\', '/').Equals(path, StringComparison.OrdinalIgnoreCase);
        var entry =
            zip.Archive.Entries.FirstOrDefault(IsPart)
            ?? throw context.Input.Error(
                $"the archive has no {MessageText.Quote(path)}, so it is no xlsx workbook. Save it as xlsx or CSV."
            );
        return zip.Open(entry, then: "save it as CSV");
    }

    /// <summary>Puts a cursor on each child of a part's root.</summary>
    private IEnumerable<XmlCursor> Elements(string path, string root)
    {
        using var member = OpenPart(path);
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
        _merged.MoveTo(number);
        int written = 0;
        int column = -1;
        foreach (string _ in xml.Children("c"))
        {
            column = xml["r"] is { } reference ? CellReference.ColumnOf(reference) : column + 1;
            if (column < written || column >= MostColumns)
                throw rows.Error("a cell is out of order, or past the last that a row has. Save the workbook again.");
            var cell = ReadCell(xml);

            // A cell that a merged one covers is not shown, whatever it holds.
            if (cell.IsEmpty || _merged.ValueAt(number, column) != null)
                continue;
            _merged.Open(number, column, cell);
            for (; written <= column; written++)
                rows.Add(written == column ? cell : MergedValue(number, written));
        }

        // A row with no cell of its own would only repeat the one above.
        for (; written > 0 && written < _merged.Width; written++)
            rows.Add(MergedValue(number, written));
        rows.EndRow();
    }

    /// <summary>What a merged cell above gives a cell. In a header of two rows, that would pass for a node.</summary>
    private ReadOnlySpan<byte> MergedValue(long row, int column)
    {
        if (_merged.ValueAt(row, column) is not { } value)
            return default;
        bool mayBeInHeader = row <= TableLayout.MostTitleRows + 2 && !_hasWarnedOfMerge;
        if (mayBeInHeader && ColumnRole.Source.IsKnownAs(Encoding.UTF8.GetString(value)))
        {
            _hasWarnedOfMerge = true;
            context.WarnUnlessFormatIsGiven(
                $"the merged cell {MessageText.Quote(value)} is read in row {row} too, though it looks like a heading. "
                    + "Put the headings in one row."
            );
        }

        return value;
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
                value = element == "v" ? xml.ReadText(keepsBlank: true) : SheetText.ReadRich(xml);
        }

        if (hasFormula && (value == null || (value == "" && type != "str")))
            throw rows.Error(
                "a formula was saved without its value, and formulas are not run. Open the workbook, and save it again."
            );
        if (type == "str" && value != null)
            value = SheetText.Unescape(value);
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
