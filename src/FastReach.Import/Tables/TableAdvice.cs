namespace FastReach.Import.Tables;

/// <summary>Advice that several messages about tables give.</summary>
internal static class TableAdvice
{
    public const string ForRaggedRows =
        "Give --format paths if each line is a path, --format adjacency if it is a node and its targets, "
        + "or --columns source=1,target=2 if the rest of it is about one edge.";
}
