using System.IO.Hashing;
using System.Text;

namespace FastReach.Storage;

/// <summary>The names of a store and of the hidden files that its writers make beside it.</summary>
/// <param name="Store">The store's own name, which no change of a link affects.</param>
internal sealed record WriterPaths(string Store)
{
    /// <summary>The most bytes of a name in the common file systems.</summary>
    private const int LongestName = 255;

    public string Draft { get; } = HiddenBeside(Store, ".fastreach-draft");

    public string Turn { get; } = HiddenBeside(Store, ".fastreach-turn");

    /// <summary>A name that leaves no room for the suffix is replaced by its hash.</summary>
    private static string HiddenBeside(string store, string suffix)
    {
        string name = Path.GetFileName(store);
        if (Encoding.UTF8.GetByteCount($".{name}{suffix}") > LongestName)
            name = $"{XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(name)):x32}";
        return Path.Join(Path.GetDirectoryName(store), $".{name}{suffix}");
    }
}
