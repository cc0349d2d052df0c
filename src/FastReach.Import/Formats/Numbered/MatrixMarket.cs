using System.Text;
using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Numbered;

/// <summary>
/// The <c>mtx</c> format: the entry in row i and column j is an edge from i to j, and its value is the weight. A listed zero is an
/// edge; in the dense <c>array</c> layout a zero is none.
/// </summary>
internal static class MatrixMarket
{
    public static void Read(Reading reading)
    {
        using var lines = new NumberedNodes(reading);
        lines.TryReadLine(default, out var line);
        string[] banner = Encoding
            .UTF8.GetString(line[..Math.Min(line.Length, 200)])
            .ToLowerInvariant()
            .Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (
            banner
            is not ["%%matrixmarket" or "%matrixmarket", "matrix", "coordinate" or "array", var field, var symmetry]
        )
            throw lines.Error(
                "a Matrix Market file starts with a line such as `%%MatrixMarket matrix coordinate real general`. Add it, or give another --format."
            );
        if (field is not ("real" or "double" or "integer" or "pattern") || symmetry is not ("general" or "symmetric"))
            throw lines.Error(
                $"a {Wording.Quote($"{field} {symmetry}")} matrix has complex or negative values, or is of no known kind. Weights are real and not negative: export its pattern."
            );
        if (!lines.TryReadLine("%"u8, out line))
            throw lines.Error("the matrix's size is missing. The file may be cut off.");

        bool dense = banner[2] == "array",
            symmetric = symmetry == "symmetric";
        long size = lines.NodeCount(NumberedNodes.Word(ref line));
        if (lines.NodeCount(NumberedNodes.Word(ref line)) != size)
            throw lines.Error(
                "the matrix is not square, so its rows and columns are not the same nodes. Write it as an edge list with different names for the two."
            );
        long declared = !dense ? lines.Whole(NumberedNodes.Word(ref line), "the number of entries")
            : symmetric ? size * (size + 1) / 2
            : size * size,
            entries = 0;
        lines.RequireEnd(line);
        if (declared > Capacity.Edges)
            throw lines.Error(
                $"it declares more entries than the limit of {Wording.Number(Capacity.Edges)}. Mend the count, or split the graph."
            );
        lines.Declare(1, size);
        for (long row = 0, column = 0; lines.TryReadLine("%"u8, out line); )
        {
            if (++entries > declared)
                throw lines.Error(
                    $"there are more entries than the {Wording.Number(declared)} declared. Mend the size line."
                );
            var (from, to) = dense
                ? (lines.NodeAt(row), lines.NodeAt(column))
                : (lines.Node(NumberedNodes.Word(ref line)), lines.Node(NumberedNodes.Word(ref line)));
            double weight = field == "pattern" && !dense ? 1 : lines.Weight(NumberedNodes.Word(ref line));
            lines.RequireEnd(line);
            if (++row == size)
                (row, column) = (symmetric ? column + 1 : 0, column + 1);
            if (dense && weight == 0)
                continue;
            reading.Draft.Edges.Add(from, to, weight);
            if (symmetric && from != to)
                reading.Draft.Edges.Add(to, from, weight);
        }

        if (entries < declared)
            throw lines.Error(
                $"the file ends after {Wording.Number(entries)} of the {Wording.Number(declared)} entries that it declares. It is cut off, or its size line needs mending."
            );
        reading.Note($"{field}, {symmetry}; {Wording.Number(size)} rows, {Wording.Number(entries)} entries");
    }
}
