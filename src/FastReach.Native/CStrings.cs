using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace FastReach.Native;

/// <summary>Texts that C may point at for as long as their arrays are held.</summary>
internal static unsafe class CStrings
{
    /// <summary>A text with its NUL, in an array that never moves; null if there is no memory for it.</summary>
    public static byte[]? TryPin(string text)
    {
        try
        {
            byte[] bytes = GC.AllocateArray<byte>(Encoding.UTF8.GetByteCount(text) + 1, pinned: true);
            Encoding.UTF8.GetBytes(text, bytes);
            return bytes;
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    /// <summary>The address of a pinned text, or for null of an empty one in the library's image.</summary>
    public static byte* AddressOf(byte[]? pinned)
    {
        ReadOnlySpan<byte> text = pinned ?? "\0"u8;
        return (byte*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(text));
    }
}
