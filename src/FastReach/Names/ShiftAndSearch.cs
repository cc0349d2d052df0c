namespace FastReach.Names;

/// <summary>
/// Finds a piece of a <see cref="GlobPattern"/> in UTF-8, by Shift-And (Baeza-Yates and Gonnet, 1992). Bit i of the
/// state says that the piece's first i + 1 bytes end at the current byte. A <c>?</c> takes the first byte of a code
/// point, and its bit stays set through the others.
/// </summary>
internal sealed class ShiftAndSearch
{
    private const int WordBits = 64;

    private readonly int _length;

    /// <summary>For each byte that the piece has, the bits of its places. Others share a mask of zeros.</summary>
    private readonly Dictionary<byte, ulong[]> _placesOf = [];
    private readonly ulong[] _nowhere;
    private readonly ulong[] _wildcards;
    private readonly ulong[] _state;

    /// <summary>A short piece with no wildcard, which a vector search finds sooner, and in linear time too.</summary>
    private readonly byte[]? _shortLiteral;

    public ShiftAndSearch(byte[] piece)
    {
        _length = piece.Length;
        int words = (piece.Length + WordBits - 1) / WordBits;
        _nowhere = new ulong[words];
        _state = new ulong[words];
        foreach (var (place, wanted) in piece.Index())
        {
            if (!_placesOf.ContainsKey(wanted))
                _placesOf[wanted] = new ulong[words];
            _placesOf[wanted][place / WordBits] |= 1UL << place;
        }

        _wildcards = _placesOf.GetValueOrDefault(GlobPattern.AnyCharacter, _nowhere);
        _shortLiteral = words == 1 && _wildcards == _nowhere ? piece : null;
    }

    /// <summary>Where the first match in a text ends, or -1.</summary>
    public int EndOfFirstIn(ReadOnlySpan<byte> text)
    {
        if (_shortLiteral != null)
            return text.IndexOf(_shortLiteral) is var start and >= 0 ? start + _length : -1;
        if (text.Length < _length)
            return -1;
        _state.AsSpan().Clear();
        ulong lastBit = 1UL << (_length - 1);
        for (int at = 0; at < text.Length; at++)
        {
            Step(text[at]);
            bool endsCodePoint = at + 1 == text.Length || !GlobPattern.IsContinuation(text[at + 1]);
            if (endsCodePoint && (_state[^1] & lastBit) != 0)
                return at + 1;
        }

        return -1;
    }

    private void Step(byte next)
    {
        ulong[] places = _placesOf.GetValueOrDefault(next, _nowhere);
        bool isContinuation = GlobPattern.IsContinuation(next);
        ulong carry = 1;
        for (int word = 0; word < _state.Length; word++)
        {
            ulong before = _state[word];
            ulong advanced = (before << 1) | carry;
            carry = before >> (WordBits - 1);
            _state[word] = (advanced & places[word]) | ((isContinuation ? before : advanced) & _wildcards[word]);
        }
    }
}
