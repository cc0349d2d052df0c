namespace FastReach.Import.Formats.Edges;

/// <summary>How many rows of an edge table had each shape.</summary>
/// <param name="Lone">The rows with no target, which declare a node.</param>
/// <param name="Pairs">The edges that were written with two cells.</param>
/// <param name="Triples">The edges that were written with more.</param>
internal readonly record struct RowCounts(long Lone, long Pairs, long Triples);
