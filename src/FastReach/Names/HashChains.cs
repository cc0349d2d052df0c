using System.IO.Hashing;
using System.Numerics;
using FastReach.Arrays;

namespace FastReach.Names;

/// <summary>
/// Finds the numbers that were filed under a text, among a few others with the same hash. It keeps no text, so its
/// user compares them. All are added before it is sealed, and then any thread may ask.
/// </summary>
internal sealed class HashChains(Arena arena)
{
    private const int End = -1;

    private readonly NativeList<Link> _links = new(arena);
    private Block<int> _heads;

    public void Add(ReadOnlySpan<byte> text, int number) => _links.Add(new(HashOf(text), number, End));

    public void Seal()
    {
        _heads = arena.New<int>((long)BitOperations.RoundUpToPowerOf2((ulong)_links.Length + 1));
        _heads.Span.Fill(End);

        // From the back, so that a chain runs in the order in which its numbers were added.
        for (int link = _links.Count - 1; link >= 0; link--)
        {
            ref int head = ref _heads[_links[link].Hash & (_heads.Length - 1)];
            _links[link].Next = head;
            head = link;
        }
    }

    public IEnumerable<int> Candidates(ReadOnlySpan<byte> text) => Chain(HashOf(text));

    private static uint HashOf(ReadOnlySpan<byte> text) => (uint)XxHash3.HashToUInt64(text);

    private IEnumerable<int> Chain(uint hash)
    {
        for (int link = _heads[hash & (_heads.Length - 1)]; link != End; link = _links[link].Next)
        {
            if (_links[link].Hash == hash)
                yield return _links[link].Number;
        }
    }

    private record struct Link(uint Hash, int Number, int Next);
}
