using System.Buffers;
using System.Text.Json;
using FastReach.Import.Text;

namespace FastReach.Import.Rows;

/// <summary>The cells of one JSON record, by column. It keeps the items of its lists apart.</summary>
internal sealed class JsonRecord
{
    private readonly ArrayBufferWriter<byte> _text = new();
    private readonly List<Range> _cells = [];
    private readonly List<(Range Text, bool IsString)> _items = [];
    private readonly ArrayBufferWriter<byte> _spelledList = new();

    /// <summary>The cells that hold lists, by their columns.</summary>
    public Dictionary<int, ListCell> Lists { get; } = [];

    public void Clear()
    {
        _text.ResetWrittenCount();
        _cells.Clear();
        _items.Clear();
        Lists.Clear();
    }

    /// <summary>Reads the cursor's value into a column, in place of any that an equal key put there.</summary>
    public void Read(int column, JsonCursor json)
    {
        while (_cells.Count <= column)
            _cells.Add(..0);
        Lists.Remove(column);
        if (!json.IsArray)
        {
            _cells[column] = Keep(json.ReadCell());
            return;
        }

        int first = _items.Count;
        bool isFlat = true;
        foreach (var item in json.Items())
        {
            isFlat &= item.IsScalar;
            bool isString = item.Kind == JsonTokenType.String;
            _items.Add((Keep(item.ReadCell()), isString));
        }

        Lists.Add(column, new(column, first, _items.Count - first, isFlat));
    }

    public ListCell? ListIn(int column) => Lists.TryGetValue(column, out var list) ? list : null;

    /// <summary>A cell as one text, which for a list is in JSON's brackets. It lasts until the next call.</summary>
    public ReadOnlySpan<byte> Cell(int column)
    {
        if (ListIn(column) is { } list)
            return Spell(list);
        return column < _cells.Count ? _text.WrittenSpan[_cells[column]] : [];
    }

    /// <summary>An item of a list, or nothing past its end.</summary>
    public ReadOnlySpan<byte> Item(ListCell list, int item) =>
        item < list.Count ? _text.WrittenSpan[_items[list.FirstItem + item].Text] : [];

    private Range Keep(ReadOnlySpan<byte> cell)
    {
        int start = _text.WrittenCount;
        _text.Write(cell);
        return start.._text.WrittenCount;
    }

    private ReadOnlySpan<byte> Spell(ListCell list)
    {
        _spelledList.ResetWrittenCount();
        _spelledList.Write("["u8);
        for (int item = 0; item < list.Count; item++)
        {
            var quote = _items[list.FirstItem + item].IsString ? "\""u8 : [];
            _spelledList.Write(item > 0 ? ", "u8 : []);
            _spelledList.Write(quote);
            _spelledList.Write(Item(list, item));
            _spelledList.Write(quote);
        }

        _spelledList.Write("]"u8);
        return _spelledList.WrittenSpan;
    }

    /// <summary>A cell that holds a list. It is flat if no item is an object or another list.</summary>
    internal readonly record struct ListCell(int Column, int FirstItem, int Count, bool IsFlat);
}
