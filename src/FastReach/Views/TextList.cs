using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Views;

/// <summary>UTF-8 strings end to end: string i is bytes[first[i]..first[i + 1]].</summary>
internal readonly unsafe struct TextList(Block<long> first, Block<byte> bytes)
{
    public TextList(Parts parts, int at)
        : this(parts.Get<long>(at), parts.Get<byte>(at + 1)) { }

    public int Count => Math.Max(0, first.Count - 1);

    public ReadOnlySpan<byte> this[int index] =>
        new(bytes.Start + first[index], (int)(first[index + 1] - first[index]));

    public void PrefetchPlace(int index) => Memory.Prefetch(first.Start + index);

    public void PrefetchText(int index) => Memory.Prefetch(bytes.Start + first[index]);

    public Parts AddTo(Parts parts) => parts.Add(first).Add(bytes);

    public bool IsSound() => first.IsEmpty || Offsets.AreSound(first, bytes.Length);
}
