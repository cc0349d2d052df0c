using FastReach.Storage;

namespace FastReach.Views;

/// <summary>What a graph's input held and the graph does not. Only warnings and advice read it.</summary>
/// <param name="UnusedNumbers">The numeric attributes of edges that were given no weights.</param>
/// <param name="UnusedTexts">The other attributes of edges that were given no labels.</param>
/// <param name="DisplayNames">Display names without their nodes, as only releases up to 1.1.0 have noted them.</param>
internal readonly record struct InputNotes(TextList UnusedNumbers, TextList UnusedTexts, TextList DisplayNames)
{
    public bool IsEmpty => UnusedNumbers.Count + UnusedTexts.Count + DisplayNames.Count == 0;

    public static InputNotes Of(SectionParts parts) =>
        new(new(parts, Layout.UnusedNumbers), new(parts, Layout.UnusedTexts), new(parts, Layout.DisplayNames));

    public SectionParts ToParts()
    {
        var parts = new SectionParts();
        UnusedNumbers.AddTo(parts);
        UnusedTexts.AddTo(parts);
        DisplayNames.AddTo(parts);
        return parts;
    }

    public bool IsDisplayName(ReadOnlySpan<byte> name)
    {
        for (int i = 0; i < DisplayNames.Count; i++)
        {
            if (DisplayNames[i].SequenceEqual(name))
                return true;
        }

        return false;
    }

    private static class Layout
    {
        public const int UnusedNumbers = 0;
        public const int UnusedTexts = UnusedNumbers + TextList.PartCount;
        public const int DisplayNames = UnusedTexts + TextList.PartCount;
    }
}
