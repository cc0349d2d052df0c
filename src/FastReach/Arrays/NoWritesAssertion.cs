using System.Diagnostics;
using System.IO.Hashing;

namespace FastReach.Arrays;

/// <summary>Asserts that no thread writes to a block for a while. It does nothing but in debug builds.</summary>
internal struct NoWritesAssertion(Block<byte> block)
{
    private ulong _checksum;

    [Conditional("DEBUG")]
    public void Begin() => _checksum = Checksum();

    [Conditional("DEBUG")]
    public readonly void AssertUnwritten(string message) => Debug.Assert(Checksum() == _checksum, message);

    private readonly ulong Checksum()
    {
        var hash = new XxHash3();
        for (long at = 0; at < block.Length; at += int.MaxValue)
            hash.Append(block.Slice(at, Math.Min(int.MaxValue, block.Length - at)).Span);
        return hash.GetCurrentHashAsUInt64();
    }
}
