using FastReach.Arrays;
using FastReach.Views;

namespace FastReach.Builders;

internal sealed class TextListBuilder
{
    private readonly NativeList<long> _first;
    private readonly NativeList<byte> _bytes;

    public TextListBuilder(Arena arena)
    {
        _first = new(arena);
        _bytes = new(arena);
        _first.Add(0);
    }

    public int Count => _first.Count - 1;

    public TextList View => new(_first.Items, _bytes.Items);

    public void Add(ReadOnlySpan<byte> text)
    {
        _bytes.AddRange(text);
        _first.Add(_bytes.Length);
    }
}
