using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Cli.Output;

/// <summary>Output on its way to the terminal.</summary>
internal sealed class Utf8Buffer : IDisposable
{
    private readonly Arena _arena = new();
    private readonly NativeList<byte> _bytes;

    public Utf8Buffer() => _bytes = new(_arena);

    public long Length => _bytes.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Utf8Buffer Add(ReadOnlySpan<byte> text)
    {
        _bytes.AddRange(text);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Utf8Buffer Add(char ascii)
    {
        _bytes.Add((byte)ascii);
        return this;
    }

    public Utf8Buffer Add(string text) => Add(Encoding.UTF8.GetBytes(text));

    /// <summary>Adds a whole number in full, and any other in the fewest digits that read back the same.</summary>
    public Utf8Buffer AddNumber(double number)
    {
        Span<byte> digits = stackalloc byte[32];
        _ =
            double.IsInteger(number) && number < 1e18
                ? ((long)number).TryFormat(digits, out int length, default, CultureInfo.InvariantCulture)
                : number.TryFormat(digits, out length, default, CultureInfo.InvariantCulture);
        return Add(digits[..length]);
    }

    /// <summary>Adds a user's text so that a terminal shows it and does not act on it.</summary>
    public Utf8Buffer AddHarmless(ReadOnlySpan<byte> text) =>
        text.ContainsAnyExceptInRange((byte)' ', (byte)'~')
            ? Add(Wording.Escape(Encoding.UTF8.GetString(text)))
            : Add(text);

    public void FlushIfLarge(Terminal terminal)
    {
        if (Length > 1 << 16)
            FlushTo(terminal);
    }

    public void FlushTo(Terminal terminal)
    {
        const int Piece = 1 << 30;
        for (long at = 0; at < Length; at += Piece)
            terminal.Write(_bytes.Items.Slice(at, Math.Min(Piece, Length - at)).Span);
        _bytes.Clear();
    }

    public void Dispose() => _arena.Dispose();
}
