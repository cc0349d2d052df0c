using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;
using FastReach.Arrays;
using FastReach.Reporting;

namespace FastReach.Cli.Output;

/// <summary>Output on its way to the terminal.</summary>
internal sealed unsafe class OutputBuffer : IDisposable
{
    /// <summary>What a pipe holds, so that one write fills it.</summary>
    private const int LargeBytes = 1 << 16;

    /// <summary>A span cannot pass 2 GiB.</summary>
    private const int MostBytesAtOnce = 1 << 30;

    /// <summary>Whole numbers below this fit a long.</summary>
    private const double LongLimit = 1e18;
    private const int MostNumberBytes = 32;

    private readonly Arena _arena = new();
    private readonly NativeList<byte> _bytes;

    public OutputBuffer() => _bytes = new(_arena);

    public long Length => _bytes.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutputBuffer Add(ReadOnlySpan<byte> text)
    {
        _bytes.AddRange(text);
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutputBuffer Add(char ascii)
    {
        _bytes.Add((byte)ascii);
        return this;
    }

    /// <summary>
    /// Adds a text of 2 to 16 bytes without a call, unless it has a quote or a control character. Most names are such.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddShortWord(ReadOnlySpan<byte> text) =>
        text.Length switch
        {
            < sizeof(ushort) or > 2 * sizeof(ulong) => false,
            < sizeof(uint) => TryAddByEnds<ushort>(text),
            < sizeof(ulong) => TryAddByEnds<uint>(text),
            _ => TryAddByEnds<ulong>(text),
        };

    public OutputBuffer Add(string text) => Add(Encoding.UTF8.GetBytes(text));

    /// <summary>Adds a whole number in full, and any other in the fewest digits that read back the same.</summary>
    public OutputBuffer AddNumber(double number)
    {
        Span<byte> digits = stackalloc byte[MostNumberBytes];
        int length;
        if (double.IsInteger(number) && number < LongLimit)
            ((long)number).TryFormat(digits, out length, default, CultureInfo.InvariantCulture);
        else
            number.TryFormat(digits, out length, default, CultureInfo.InvariantCulture);
        return Add(digits[..length]);
    }

    /// <summary>Adds a user's text so that a terminal shows it and does not act on it.</summary>
    public OutputBuffer AddHarmless(ReadOnlySpan<byte> text)
    {
        bool isPlain = !text.ContainsAnyExceptInRange((byte)' ', (byte)'~');
        return isPlain ? Add(text) : Add(MessageText.Escape(Encoding.UTF8.GetString(text)));
    }

    public void FlushIfLarge(Terminal terminal)
    {
        if (Length > LargeBytes)
            FlushTo(terminal);
    }

    public void FlushTo(Terminal terminal)
    {
        for (long at = 0; at < Length; at += MostBytesAtOnce)
            terminal.Write(_bytes.Items.Slice(at, Math.Min(MostBytesAtOnce, Length - at)).Span);
        _bytes.Clear();
    }

    public void Dispose() => _arena.Dispose();

    /// <summary>
    /// A word from each end of the text, which overlap in the middle, covers it without passing its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryAddByEnds<TWord>(ReadOnlySpan<byte> text)
        where TWord : unmanaged
    {
        ref byte start = ref MemoryMarshal.GetReference(text);
        int lastAt = text.Length - sizeof(TWord);
        var first = Unsafe.ReadUnaligned<TWord>(ref start);
        var last = Unsafe.ReadUnaligned<TWord>(ref Unsafe.Add(ref start, lastAt));
        var bytes = Vector128.Create(first).WithElement(1, last).AsByte();
        var isSpecial =
            Vector128.LessThan(bytes, Vector128.Create((byte)' '))
            | Vector128.Equals(bytes, Vector128.Create((byte)'"'));
        if (isSpecial != Vector128<byte>.Zero)
            return false;
        byte* into = _bytes.Extend(text.Length).Start;
        Unsafe.WriteUnaligned(into, first);
        Unsafe.WriteUnaligned(into + lastAt, last);
        return true;
    }
}
