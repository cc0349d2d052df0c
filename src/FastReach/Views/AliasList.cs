using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Views;

/// <summary>
/// What the text of an alias is. These numbers are stored, and a reader ignores any that it does not know.
/// </summary>
internal enum AliasKind : byte
{
    /// <summary>The name of a package, for a version of it whose own name is not that and then a version.</summary>
    Versions = 1,

    /// <summary>What is known of a package, from which its usual spellings follow.</summary>
    Package = 2,
    DisplayName = 3,
}

/// <summary>
/// The other names that an input gives its nodes. Several nodes may share one, and a node may have several.
/// </summary>
/// <param name="nodes">For each alias, its node.</param>
/// <param name="texts">For each alias, a byte of its kind and then its text.</param>
internal readonly struct AliasList(Block<int> nodes, TextList texts)
{
    public const int PartCount = 1 + TextList.PartCount;

    public AliasList(SectionParts parts, int at)
        : this(parts.Get(Layout.Nodes.From(at)), new(parts, at + Layout.Texts)) { }

    public int Count => nodes.Count;

    public int NodeOf(int alias) => nodes[alias];

    public AliasKind KindOf(int alias) => (AliasKind)texts[alias][0];

    public ReadOnlySpan<byte> TextOf(int alias) => texts[alias][1..];

    public SectionParts AddTo(SectionParts parts) => texts.AddTo(parts.Add(Layout.Nodes.From(parts.Count), nodes));

    public bool IsSound(long nodeCount)
    {
        if (!texts.IsSound() || texts.Count != Count)
            return false;
        for (int alias = 0; alias < Count; alias++)
        {
            if (texts[alias].IsEmpty || (uint)nodes[alias] >= nodeCount)
                return false;
        }

        return true;
    }

    private static class Layout
    {
        public static SectionPart<int> Nodes => new(0);
        public const int Texts = 1;
    }
}
