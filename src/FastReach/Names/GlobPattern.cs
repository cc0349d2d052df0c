namespace FastReach.Names;

/// <summary>
/// A pattern in which <c>*</c> is any text and <c>?</c> any one code point, for one thread. The stars cut it into
/// pieces. The first must start a name and the last must end it. Each of the others is taken at its first place after
/// the one before, which leaves the most room for the rest. So it never backtracks, and is linear in the name.
/// </summary>
internal sealed class GlobPattern
{
    private const byte AnyText = (byte)'*';
    public const byte AnyCharacter = (byte)'?';

    private readonly byte[] _first;
    private readonly ShiftAndSearch[] _middle;

    /// <summary>Null if there is no star.</summary>
    private readonly byte[]? _last;

    public GlobPattern(ReadOnlySpan<byte> pattern)
    {
        var pieces = new List<byte[]>();
        foreach (var piece in pattern.Split(AnyText))
            pieces.Add(pattern[piece].ToArray());
        _first = pieces[0];
        _last = pieces.Count > 1 ? pieces[^1] : null;
        _middle =
        [
            .. pieces.Skip(1).SkipLast(1).Where(piece => piece.Length > 0).Select(piece => new ShiftAndSearch(piece)),
        ];
    }

    public static bool HasWildcard(ReadOnlySpan<byte> pattern) => pattern.ContainsAny(AnyText, AnyCharacter);

    /// <summary>Whether a byte of UTF-8 goes on with the code point before it.</summary>
    public static bool IsContinuation(byte next) => (next & 0xc0) == 0x80;

    public bool Matches(ReadOnlySpan<byte> name)
    {
        if (!TryTakeStart(ref name, _first))
            return false;
        if (_last == null)
            return name.IsEmpty;
        if (!TryTakeEnd(ref name, _last))
            return false;
        foreach (var piece in _middle)
        {
            int end = piece.EndOfFirstIn(name);
            if (end < 0)
                return false;
            name = name[end..];
        }

        return true;
    }

    private static bool TryTakeStart(ref ReadOnlySpan<byte> name, ReadOnlySpan<byte> piece)
    {
        int at = 0;
        foreach (byte wanted in piece)
        {
            if (at == name.Length || (wanted != AnyCharacter && name[at] != wanted))
                return false;
            at++;
            while (wanted == AnyCharacter && at < name.Length && IsContinuation(name[at]))
                at++;
        }

        name = name[at..];
        return true;
    }

    private static bool TryTakeEnd(ref ReadOnlySpan<byte> name, ReadOnlySpan<byte> piece)
    {
        int end = name.Length;
        for (int i = piece.Length - 1; i >= 0; i--)
        {
            if (end == 0 || (piece[i] != AnyCharacter && name[end - 1] != piece[i]))
                return false;
            end--;
            while (piece[i] == AnyCharacter && end > 0 && IsContinuation(name[end]))
                end--;
        }

        name = name[..end];
        return true;
    }
}
