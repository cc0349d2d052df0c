using FastReach.Additions;
using FastReach.Indexes;
using FastReach.Reporting;
using FastReach.ShortestPaths.Hierarchies;
using FastReach.ShortestPaths.Hubs;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Lifecycle;

/// <summary>Tells when a store's additions have begun to slow its queries.</summary>
internal static class CompactionAdvice
{
    /// <summary>Past either of these, replaying the additions shows in the time that a command takes.</summary>
    private const int MostQuietAdditions = 1000;
    private const int MostQuietPercent = 2;

    /// <summary>Searching or replaying fewer bytes than this is lost in the start of the process.</summary>
    private const long NoticeableBytes = 1 << 16;

    // About what the log takes for an empty addition, and for an edge with its weight and two short names.
    private const long BytesPerAddition = 200;
    private const long BytesPerEdge = 40;

    /// <summary>Why the store should be compacted once a record is added to it, or null.</summary>
    public static string? Reason(StoreHeaderReader head, SectionParts record)
    {
        var table = head.Table.Span.ToArray();
        long primaryBytes = table.Where(entry => entry.Kind < SectionKinds.FirstDerived).Sum(entry => entry.Length);
        long pendingBytes = head.Log.Bytes + record.Bytes;
        bool Has(IndexKind kind) => table.Any(entry => entry.Kind == kind.Id);
        if (primaryBytes > NoticeableBytes && Has(CostHubIndex.Kind))
            return $"the {CostHubIndex.Kind.Name} index does not cover additions, so queries no longer use it";
        if (primaryBytes > NoticeableBytes && Has(ContractionHierarchy.Kind) && MayPassHierarchy(head, record))
            return $"the {ContractionHierarchy.Kind.Name} index may have too many added edges to be used";

        long mostQuietBytes = Math.Max(NoticeableBytes, primaryBytes * MostQuietPercent / 100);
        if (head.Log.Count < MostQuietAdditions && pendingBytes <= mostQuietBytes)
            return null;
        string additions = MessageText.Count(head.Log.Count + 1, "addition");
        return $"{additions} ({MessageText.Size(pendingBytes)}) pending, which slows queries";
    }

    /// <summary>The earlier additions are not read, so their edges are guessed from their size.</summary>
    private static bool MayPassHierarchy(StoreHeaderReader head, SectionParts record)
    {
        var stored = head.ReadValue<GraphSummary>(SectionKinds.Summary);
        var addition = new Addition(record);
        long edges = (addition.Ends.Length / 2) + addition.Paths.VisitCount;
        edges += Math.Max(head.Log.Count, (head.Log.Bytes - (head.Log.Count * BytesPerAddition)) / BytesPerEdge);
        int directions = (stored.Traits | addition.Traits).HasFlag(GraphTraits.Undirected) ? 2 : 1;
        return directions * edges > AddedEdges.Limit(stored.Nodes);
    }
}
