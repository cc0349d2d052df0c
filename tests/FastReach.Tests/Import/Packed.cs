using System.Security;
using System.Text;
using Parquet;
using Parquet.Schema;
using SharpCompress.Compressors.BZip2;

namespace FastReach.Tests.Import;

/// <summary>Makes the binary files that hold tables or other files.</summary>
internal static class Packed
{
    /// <summary>"a b\nb c\n" from the xz tool, as no library here writes that.</summary>
    public static byte[] Xz =>
        Convert.FromBase64String("/Td6WFoAAAFpIt42AgAhARYAAAB0L+WjAQAHYSBiCmIgYwoAMlg1vgABHAhEYCrIkEKZDQEAAAAAAVla");

    public static byte[] Zstd(string text)
    {
        using var packer = new ZstdSharp.Compressor();
        return [.. packer.Wrap(Encoding.UTF8.GetBytes(text))];
    }

    public static byte[] Bzip2(string text)
    {
        using var bytes = new MemoryStream();
        using (var packer = BZip2Stream.Create(bytes, SharpCompress.Compressors.CompressionMode.Compress, false))
            packer.Write(Encoding.UTF8.GetBytes(text));
        return bytes.ToArray();
    }

    /// <summary>A table with a header, from CSV with no quotes. A column of numbers becomes one of doubles.</summary>
    public static byte[] Parquet(string csv, int rowsPerGroup = 2) => WriteParquet(Cells(csv), rowsPerGroup).Result;

    /// <summary>A workbook of one sheet, from CSV with no quotes.</summary>
    /// <param name="csv">The cells.</param>
    /// <param name="merged">The ranges of merged cells, with spaces between them.</param>
    public static byte[] Workbook(string csv, string merged = "")
    {
        string Cell(string text) => $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";
        var rows = Cells(csv).Select(row => $"<row>{string.Concat(row.Select(Cell))}</row>");
        var ranges = merged.Split(' ').Select(range => $"<mergeCell ref='{range}'/>");
        string afterRows = merged == "" ? "" : $"<mergeCells>{string.Concat(ranges)}</mergeCells>";
        return Workbook(shared: "", afterRows, [("Sheet1", string.Concat(rows))]);
    }

    /// <summary>A workbook, from the XML of its shared texts and of each sheet's rows.</summary>
    public static byte[] Workbook(string shared, params (string Name, string Rows)[] sheets) =>
        Workbook(shared, afterRows: "", sheets);

    private static byte[] Workbook(string shared, string afterRows, (string Name, string Rows)[] sheets)
    {
        var listed = sheets.Select(sheet => $"<sheet name='{sheet.Name}' r:id='{sheet.Name}'/>");
        var relations = sheets
            .Select(sheet => $"<Relationship Id='{sheet.Name}' Type='u/worksheet' Target='{sheet.Name}.xml'/>")
            .Append("<Relationship Id='s' Type='u/sharedStrings' Target='/xl/s.xml'/>");
        return Samples.Zip([
            ("xl/workbook.xml", $"<workbook xmlns:r='u'><sheets>{string.Concat(listed)}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships>{string.Concat(relations)}</Relationships>"),
            ("xl/s.xml", $"<sst>{shared}</sst>"),
            .. sheets.Select(sheet =>
                ($"xl/{sheet.Name}.xml", $"<worksheet><sheetData>{sheet.Rows}</sheetData>{afterRows}</worksheet>")
            ),
        ]);
    }

    private static string[][] Cells(string csv) => [.. csv.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];

    private static async Task<byte[]> WriteParquet(string[][] table, int rowsPerGroup)
    {
        DataField FieldOf(string heading, int column) =>
            table[1..].All(row => row[column] == "" || double.TryParse(row[column], out _))
                ? new DataField<double?>(heading)
                : new DataField<string>(heading);
        DataField[] fields = [.. table[0].Select(FieldOf)];
        using var bytes = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new(fields), bytes).ConfigureAwait(false))
        {
            foreach (string[][] rows in table[1..].Chunk(rowsPerGroup))
            {
                using var group = writer.CreateRowGroup();
                foreach (var (column, field) in fields.Index())
                    await WriteColumn(group, field, [.. rows.Select(row => row[column])]).ConfigureAwait(false);
            }
        }

        return bytes.ToArray();
    }

    private static Task WriteColumn(ParquetRowGroupWriter group, DataField field, string[] cells)
    {
        if (field.ClrType != typeof(double))
            return group.WriteAsync(field, [.. cells.Select(cell => cell == "" ? null : cell)]);
        double?[] numbers = [.. cells.Select(cell => cell == "" ? (double?)null : double.Parse(cell))];
        return group.WriteAsync<double>(field, numbers);
    }
}
