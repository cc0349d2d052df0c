using System.Text;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Numbered;

/// <summary>
/// The <c>mtx</c> format: the entry in row i and column j is an edge from i to j, and its value is the weight. A listed
/// zero is an edge; in the dense <c>array</c> layout a zero is none.
/// </summary>
internal static class MatrixMarket
{
    public const string Name = "mtx";

    private const int LongestBanner = 200;

    private static ReadOnlySpan<byte> CommentMarks => "%"u8;

    public static void Read(ReadContext context)
    {
        using var lines = new NumberedNodes(context);
        var banner = ReadBanner(lines);
        CheckWeights(context, lines, banner);
        var (size, declared) = ReadSize(lines, banner);
        lines.Declare(first: 1, size);
        long entries = ReadEntries(lines, banner, size, declared, context.Draft.Edges);
        declared.RequireReached(entries);
        string counts = $"{MessageText.Number(size)} rows, {MessageText.Number(entries)} entries";
        context.Note($"{banner.Field}, {banner.Symmetry}; {counts}");
    }

    private static Banner ReadBanner(NumberedNodes lines)
    {
        lines.TryReadLine(commentMarks: [], out var line);
        string text = Encoding.UTF8.GetString(line[..Math.Min(line.Length, LongestBanner)]).ToLowerInvariant();
        string[] words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words is not ["%%matrixmarket" or "%matrixmarket", "matrix", var layout, var field, var symmetry])
            throw NoBanner(lines);
        if (layout is not ("coordinate" or "array"))
            throw NoBanner(lines);
        bool isKnownField = field is "real" or "double" or "integer" or "unsigned-integer" or "complex" or "pattern";
        if (!isKnownField || symmetry is not ("general" or "symmetric" or "skew-symmetric" or "hermitian"))
            throw lines.Error($"{MessageText.Quote($"{field} {symmetry}")} is no known kind of matrix. Mend the line.");
        return new(layout, field, symmetry);
    }

    /// <summary>Refuses a kind of matrix whose values cannot be weights, unless none are needed.</summary>
    private static void CheckWeights(ReadContext context, NumberedNodes lines, Banner banner)
    {
        const string Cure = "Give --columns weight= to read only which entries there are.";
        if (banner.IsComplex && context.Leniency != Leniency.Any)
            throw lines.Error($"the matrix has complex values, and weights are real. {Cure}");
        if (!banner.IsSkew)
            return;
        const string Subject = "one of each pair of entries in a skew-symmetric matrix";
        if (context.Leniency == Leniency.None)
            throw lines.Error($"{Subject} is negative, and weights are 0 or more. {Cure}");
        context.NoteNegativeWeight(Subject);
    }

    private static FastReachException NoBanner(NumberedNodes lines) =>
        lines.Error(
            "a Matrix Market file starts with a line such as `%%MatrixMarket matrix coordinate real general`. "
                + "Add it, or give another --format."
        );

    private static (long Size, DeclaredCount Entries) ReadSize(NumberedNodes lines, Banner banner)
    {
        if (!lines.TryReadLine(CommentMarks, out var line))
            throw lines.Error("the matrix's size is missing. The file may be cut off.");
        long rows = lines.NodeCount(NumberedNodes.Word(ref line));
        long columns = lines.NodeCount(NumberedNodes.Word(ref line));
        if (rows != columns)
        {
            throw lines.Error(
                "the matrix is not square, so its rows and columns are not the same nodes. "
                    + "Write it as an edge list with different names for the two."
            );
        }

        long entries;
        long listedRows = banner.IsSkew ? rows - 1 : rows;
        if (banner.IsDense)
            entries = banner.IsSymmetric ? listedRows * (listedRows + 1) / 2 : rows * rows;
        else
            entries = lines.Whole(NumberedNodes.Word(ref line), "the number of entries");
        lines.RequireEnd(line);
        return (rows, new DeclaredCount(lines, entries, "entries"));
    }

    /// <summary>Returns the number of entries.</summary>
    private static long ReadEntries(
        NumberedNodes lines,
        Banner banner,
        long size,
        DeclaredCount declared,
        RawEdgeList edges
    )
    {
        bool dense = banner.IsDense;
        bool symmetric = banner.IsSymmetric;
        bool hasValues = banner.HasValues;
        bool complex = banner.IsComplex;
        long entries = 0;

        // A dense matrix lists its values column by column; a symmetric one starts each column at the diagonal, and a
        // skew-symmetric one below it.
        int belowDiagonal = banner.IsSkew ? 1 : 0;
        long row = belowDiagonal;
        long column = 0;
        while (lines.TryReadLine(CommentMarks, out var line))
        {
            entries++;
            declared.RequireNotPassed(entries);
            int from = dense ? lines.NodeAt(row) : lines.Node(NumberedNodes.Word(ref line));
            int to = dense ? lines.NodeAt(column) : lines.Node(NumberedNodes.Word(ref line));
            double weight = hasValues ? lines.Weight(NumberedNodes.Word(ref line)) : 1;
            if (complex)
                weight += lines.Weight(NumberedNodes.Word(ref line));
            lines.RequireEnd(line);

            row++;
            if (row == size)
            {
                column++;
                row = symmetric ? column + belowDiagonal : 0;
            }

            if (dense && weight == 0)
                continue;
            edges.Add(from, to, weight);
            if (symmetric && from != to)
                edges.Add(to, from, weight);
        }

        return entries;
    }

    /// <summary>What the first line says of the matrix, in lower case.</summary>
    private readonly record struct Banner(string Layout, string Field, string Symmetry)
    {
        public bool IsDense => Layout == "array";

        /// <summary>Whether only one half is listed, and each entry stands for its mirror image too.</summary>
        public bool IsSymmetric => Symmetry != "general";

        public bool IsSkew => Symmetry == "skew-symmetric";

        public bool IsComplex => Field == "complex";

        public bool HasValues => IsDense || Field != "pattern";
    }
}
