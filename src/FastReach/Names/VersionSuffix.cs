using System.Buffers;

namespace FastReach.Names;

/// <summary>Tells <c>semver@7.6.0</c> and <c>example.org/kit@v1.2.0</c> from <c>ann@163.com</c>.</summary>
internal static class VersionSuffix
{
    private static readonly SearchValues<byte> s_versionCharacters = SearchValues.Create(
        "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-+_~:!^"u8
    );

    /// <summary>What stands before a name's last @ if a version follows that; else nothing.</summary>
    public static ReadOnlySpan<byte> PackageOf(ReadOnlySpan<byte> name)
    {
        int at = name.LastIndexOf((byte)'@');
        return at > 0 && IsVersion(name[(at + 1)..]) ? name[..at] : [];
    }

    /// <summary>
    /// A version starts with a digit, perhaps after a v. So do some mail domains, but they end in a dot and letters. A
    /// version may end so too, as 5.4.Final and 1.0.0-beta.rc do, but then it starts with two numbers.
    /// </summary>
    private static bool IsVersion(ReadOnlySpan<byte> text)
    {
        if (text is [(byte)'v', .. var rest])
            text = rest;
        if (text is not [>= (byte)'0' and <= (byte)'9', ..] || text.ContainsAnyExcept(s_versionCharacters))
            return false;
        int lastDot = text.LastIndexOf((byte)'.');
        var ending = text[(lastDot + 1)..];
        bool mayBeDomain = lastDot >= 0 && ending.Length > 1 && !ending.ContainsAnyInRange((byte)'0', (byte)'9');
        if (!mayBeDomain)
            return true;
        bool startsWithTwoNumbers =
            text[text.IndexOfAnyExceptInRange((byte)'0', (byte)'9')..]
            is [(byte)'.', >= (byte)'0' and <= (byte)'9', ..];
        return startsWithTwoNumbers && !IsCommonDomain(ending);
    }

    private static bool IsCommonDomain(ReadOnlySpan<byte> ending) =>
        ending.SequenceEqual("com"u8) || ending.SequenceEqual("org"u8) || ending.SequenceEqual("net"u8);
}
