using System.Runtime.CompilerServices;
using FastReach.Arrays;

namespace FastReach.Import.Parquet.Pages;

[Flags]
internal enum CellKind : byte
{
    /// <summary>A null, or an empty list.</summary>
    Null = 0,
    Value = 1,
    DictionaryIndex = 2,

    /// <summary>Set beside the others in each item of a list but the first.</summary>
    ContinuesRow = 4,
}

/// <summary>The decoded cells of a column: one for each row, or for each item of a row's list.</summary>
internal sealed class ColumnCells(Arena arena)
{
    public ColumnType Type { get; set; } = ColumnType.Text;

    public NativeList<CellKind> Kinds { get; } = new(arena);

    /// <summary>For each cell its value, its index in the dictionary, or 0 for a null.</summary>
    public ValueList Contents { get; } = new(arena);

    public ValueList Dictionary { get; } = new(arena);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool ContinuesRow(long cell) => cell < Kinds.Length && (Kinds[cell] & CellKind.ContinuesRow) != 0;

    /// <summary>The cell after those of some rows.</summary>
    public long SkipRows(long cell, int rows)
    {
        for (; rows > 0; rows--)
        {
            cell++;
            while (ContinuesRow(cell))
                cell++;
        }

        return cell;
    }

    /// <summary>A cell's value and the list that has its bytes; a null list for a cell that has no value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (long Value, ValueList? Owner) At(long cell)
    {
        var kind = Kinds[cell];
        long content = Contents.Values[cell];
        if ((kind & CellKind.DictionaryIndex) != 0)
            return (Dictionary.Values[content], Dictionary);
        return (content, (kind & CellKind.Value) != 0 ? Contents : null);
    }

    /// <inheritdoc cref="ColumnType.Spell"/>
    public ReadOnlySpan<byte> Text(long cell, Span<byte> buffer) =>
        At(cell) is (var value, { } owner) ? Type.Spell(value, owner, buffer) : [];

    /// <summary>Removes the first cells, and the bytes of their values.</summary>
    public void DropFirst(long count)
    {
        Kinds.RemoveRange(0, count);
        Contents.Values.RemoveRange(0, count);
        if (!Type.HasBytes)
            return;

        // The values lie in the heap in their order.
        long dropped = -1;
        for (long cell = 0; cell < Kinds.Length; cell++)
        {
            if ((Kinds[cell] & CellKind.Value) == 0)
                continue;
            ref long range = ref Contents.Values[cell];
            dropped = dropped < 0 ? ByteRange.Start(range) : dropped;
            range -= ByteRange.Of(dropped, length: 0);
        }

        Contents.Heap.RemoveRange(0, dropped < 0 ? Contents.Heap.Length : dropped);
    }

    public void Clear()
    {
        Kinds.Clear();
        Contents.Clear();
        Dictionary.Clear();
    }
}
