using FastReach.Indexes;
using FastReach.Labels;
using FastReach.Reporting;
using FastReach.ShortestPaths;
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

    /// <summary>Why the store should be compacted once a record is added to it, or null.</summary>
    public static string? Reason(StoreHead head, Parts record)
    {
        var table = head.Table.Span.ToArray();
        long primaryBytes = table.Where(entry => entry.Kind < SectionKinds.FirstDerived).Sum(entry => entry.Length);
        IndexKind[] outdatable = [Hierarchy.Kind, LabelHubs.Kind];
        var outdated = Array.Find(outdatable, kind => table.Any(entry => entry.Kind == kind.Id));
        if (primaryBytes > NoticeableBytes && outdated != null)
            return $"additions outdate the {outdated.Name} index, so its queries now search";

        long pendingBytes = head.Log.Bytes + record.Bytes;
        long mostQuietBytes = Math.Max(NoticeableBytes, primaryBytes * MostQuietPercent / 100);
        if (head.Log.Count < MostQuietAdditions && pendingBytes <= mostQuietBytes)
            return null;
        string additions = Wording.Count(head.Log.Count + 1, "addition");
        return $"{additions} ({Wording.Size(pendingBytes)}) pending, which slows queries";
    }
}
