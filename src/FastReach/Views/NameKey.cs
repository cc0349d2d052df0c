using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastReach.Views;

/// <summary>
/// What a hash slot holds of a name. Up to 11 bytes, it is the name itself with its length, so that a look-up reads one
/// cache line. A longer name gives its hash, and a match is then confirmed against the text.
/// </summary>
internal readonly record struct NameKey(ulong Low, uint High)
{
    private const int LongestInline = 11;
    private const uint Hashed = uint.MaxValue;

    public bool IsWholeName => High != Hashed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static NameKey Of(ReadOnlySpan<byte> name)
    {
        ref byte first = ref MemoryMarshal.GetReference(name);
        int length = name.Length;
        if (length > LongestInline)
            return new(XxHash3.HashToUInt64(name), Hashed);

        // Reads from both ends overlap in the middle, and so cover each length without passing the name's end.
        uint tag = (uint)length << 24;
        if (length >= 4)
        {
            uint last = Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref first, length - 4));
            return length >= 8
                ? new(Unsafe.ReadUnaligned<ulong>(ref first), tag | (last >> 8))
                : new(Unsafe.ReadUnaligned<uint>(ref first) | ((ulong)last << 32), tag);
        }

        return new(
            length == 0
                ? 0
                : first
                    | ((ulong)Unsafe.Add(ref first, length >> 1) << 8)
                    | ((ulong)Unsafe.Add(ref first, length - 1) << 16),
            tag
        );
    }

    /// <summary>The first slot to try. It grows with the hash, so doubling a table moves the slots in order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Home(long slots)
    {
        ulong mixed = (Low + (High * 0xD6E8_FEB8_6659_FD93)) * 0x9E37_79B9_7F4A_7C15;
        mixed = (mixed ^ (mixed >> 32)) * 0xBF58_476D_1CE4_E5B9;
        return (long)(((mixed >> 32) * (ulong)slots) >> 32);
    }
}

/// <summary>A slot of the open-addressed name table. <c>Number</c> is the name's id plus one, and zero in an empty slot.</summary>
internal readonly record struct NameSlot(ulong Low, uint High, int Number);
