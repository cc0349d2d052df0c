using FastReach.Arrays;

namespace FastReach.Storage;

/// <summary>
/// The arrays that make up one kind of data, in order. Builders return them, the store writes them, and the views read
/// them, so that a graph in memory and a mapped one run the same code.
/// </summary>
/// <param name="check">Verifies one part; it runs before the part's first use.</param>
internal sealed unsafe class SectionParts(Action<int>? check = null)
{
    private readonly List<Block<byte>> _blocks = [];
    private readonly HashSet<int> _checked = [];

    public int Count => _blocks.Count;

    public long Bytes => _blocks.Sum(block => block.Length);

    /// <summary>Adds the next array. Parts are added in the order of their places.</summary>
    public SectionParts Add<T>(SectionPart<T> part, Block<T> block)
        where T : unmanaged
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(part.Place, Count);
        return AddBytes(block.As<byte>());
    }

    /// <summary>Adds a part that holds one value.</summary>
    public SectionParts AddValue<T>(SectionPart<T> part, Arena arena, T value)
        where T : unmanaged => Add(part, arena.Copy(new ReadOnlySpan<T>(in value)));

    public Block<T> Get<T>(SectionPart<T> part)
        where T : unmanaged => BytesAt(part.Place).As<T>();

    /// <summary>For a caller that calls <see cref="CheckAll"/> before it reads the part.</summary>
    public Block<T> GetUnchecked<T>(SectionPart<T> part)
        where T : unmanaged => _blocks[part.Place].As<T>();

    public void CheckAll()
    {
        for (int place = 0; place < Count; place++)
            BytesAt(place);
    }

    /// <summary>It reads nothing of the part, and so does not verify it.</summary>
    public bool IsEmpty<T>(SectionPart<T> part)
        where T : unmanaged => _blocks[part.Place].IsEmpty;

    public T Value<T>(SectionPart<T> part)
        where T : unmanaged => Get(part)[0];

    /// <summary>Adds the next part for the store, which knows no layout.</summary>
    public SectionParts AddBytes(Block<byte> bytes)
    {
        _blocks.Add(bytes.IsEmpty ? default : bytes);
        return this;
    }

    /// <summary>Gets a part for the store, which knows no layout.</summary>
    public Block<byte> BytesAt(int place)
    {
        if (check != null)
        {
            lock (_checked)
            {
                if (!_checked.Contains(place))
                    check(place);
                _checked.Add(place);
            }
        }

        return _blocks[place];
    }
}

/// <summary>One kind of data in a store, with the version of its layout.</summary>
internal readonly record struct Section(ushort Kind, ushort Version, SectionParts Parts);
