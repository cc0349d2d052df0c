using System.Runtime.CompilerServices;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Parquet.Pages;

namespace FastReach.Import.Parquet.Edges;

/// <summary>A column of nodes or labels, which remembers the id of each entry of its dictionary.</summary>
/// <param name="column">The column.</param>
/// <param name="names">The table that its names are in.</param>
/// <param name="integers">The nodes while all are small integers; null for labels.</param>
/// <param name="arena">Owns its buffers.</param>
internal sealed unsafe class NameCursor(TableColumn column, NameBuilder names, IntegerNames? integers, Arena arena)
    : ColumnCursor(column)
{
    /// <summary>A dictionary is looked up in pieces that stay in the cache.</summary>
    private const int EntriesAtOnce = 1 << 13;

    /// <summary>For each entry its id plus one, or 0 while that is not known.</summary>
    private readonly NativeList<int> _entryNumbers = new(arena);
    private readonly PendingNames _entries = new(names, arena);
    private bool _isInNewGroup;

    /// <summary>While <see cref="UsesIntegers"/>, what <see cref="IntegerNames.BoundOf"/> says of the rows.</summary>
    public long IntegerBound { get; private set; }

    public bool UsesIntegers => integers is { AreInUse: true };

    public bool HasNewDictionary => _isInNewGroup && !UsesIntegers && Cells.Dictionary.Values.Length > 0;

    public override void Start(TablePart.Group group)
    {
        base.Start(group);
        _isInNewGroup = true;
    }

    /// <summary>
    /// Finds the entries that are names already. The others become names at their first row, which an entry need not
    /// have. Nothing may be adding names meanwhile.
    /// </summary>
    public void LookUpDictionary()
    {
        _isInNewGroup = false;
        var entries = Cells.Dictionary.Values.Items;

        // Only bytes that are no text are not their own name. A bad text is not found, and is refused at its row.
        _entries.ChecksEach = Cells.Type.IsBinary;
        _entryNumbers.Clear();
        var numbers = _entryNumbers.Extend(entries.Length);
        numbers.Clear();
        for (long start = 0; start < entries.Length; start += EntriesAtOnce)
        {
            _entries.Clear();
            for (long entry = start; entry < Math.Min(start + EntriesAtOnce, entries.Length); entry++)
                _entries.Add(Cells.Type, entries[entry], Cells.Dictionary, numbers.Start + entry);
            _entries.LookUp();
            _entries.RememberFound();
        }
    }

    /// <summary>Gives each of some cells the id that is remembered for it, or -1.</summary>
    /// <remarks>This loop does nothing else, so that many of its cache misses are under way at once.</remarks>
    public void Recall(long firstCell, Block<int> ids)
    {
        var kinds = Cells.Kinds.Items.Slice(firstCell, ids.Length);
        var contents = Cells.Contents.Values.Items.Slice(firstCell, ids.Length);
        if (!UsesIntegers)
        {
            var entries = _entryNumbers.Items;
            for (long cell = 0; cell < ids.Length; cell++)
                ids[cell] = (kinds[cell] & CellKind.DictionaryIndex) != 0 ? entries[contents[cell]] - 1 : -1;
            return;
        }

        var numbers = integers!.Numbers;
        var dictionary = Cells.Dictionary.Values.Items;
        for (long cell = 0; cell < ids.Length; cell++)
        {
            if (cell + IntegerNames.Ahead < ids.Length)
                MemoryHints.Prefetch(numbers.Start + contents[cell + IntegerNames.Ahead]);
            if ((kinds[cell] & CellKind.Value) != 0)
                ids[cell] = numbers[contents[cell]] - 1;
            else
                ids[cell] =
                    (kinds[cell] & CellKind.DictionaryIndex) != 0 ? numbers[dictionary[contents[cell]]] - 1 : -1;
        }
    }

    /// <summary>Adds the name of a cell whose id is not remembered.</summary>
    /// <inheritdoc cref="PendingNames.Add" path="/returns"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int AddTo(PendingNames pending, long cell)
    {
        var (value, owner) = Cells.At(cell);
        if (owner == null)
            return PendingNames.NoName;
        int* entry = owner == Cells.Dictionary ? _entryNumbers.Items.Start + Cells.Contents.Values[cell] : null;
        return pending.Add(Cells.Type, value, owner, entry);
    }

    protected override void OnDecoded(int rows)
    {
        if (UsesIntegers)
            IntegerBound = IntegerNames.BoundOf(Cells, FirstCell, SkipRows(FirstCell, rows) - FirstCell);
    }
}
