using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Views;

/// <summary>UTF-8 strings end to end: string i is bytes[first[i]..first[i + 1]].</summary>
internal readonly unsafe struct TextList(Block<long> first, Block<byte> bytes)
{
    public const int PartCount = 2;

    public TextList(SectionParts parts, int at)
        : this(parts.Get(Layout.First.From(at)), parts.Get(Layout.Bytes.From(at))) { }

    public int Count => Math.Max(0, first.Count - 1);

    public ReadOnlySpan<byte> this[int index] =>
        new(bytes.Start + first[index], (int)(first[index + 1] - first[index]));

    /// <summary>The texts of a section of their own, which must be checked before any is read.</summary>
    public static TextList Unchecked(SectionParts parts) =>
        new(parts.GetUnchecked(Layout.First), parts.GetUnchecked(Layout.Bytes));

    public void PrefetchPlace(int index) => MemoryHints.Prefetch(first.Start + index);

    public void PrefetchText(int index) => MemoryHints.Prefetch(bytes.Start + first[index]);

    public SectionParts AddTo(SectionParts parts)
    {
        int at = parts.Count;
        parts.Add(Layout.First.From(at), first);
        parts.Add(Layout.Bytes.From(at), bytes);
        return parts;
    }

    public bool IsSound() => first.IsEmpty || Offsets.AreSound(first, bytes.Length);

    private static class Layout
    {
        public static SectionPart<long> First => new(0);
        public static SectionPart<byte> Bytes => new(1);
    }
}
