using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Parquet.Pages;

namespace FastReach.Import.Parquet.Edges;

/// <summary>
/// The nodes of a draft for as long as all are named by small integers. Their ids are in an array that the integers
/// index, so each is spelled once, and hashed only when the reading ends or meets another name. Until it has its id,
/// an integer is referred to by its complement.
/// </summary>
internal sealed unsafe class IntegerNames
{
    /// <summary>
    /// Integers that lie further apart than this many for each row would leave the array nearly empty.
    /// </summary>
    private const int MostPerRow = 4;

    /// <summary>The integers between a prefetch and its use.</summary>
    public const int Ahead = 32;

    /// <summary>The array takes at most this share of a build's memory.</summary>
    private const int BudgetShare = 16;

    private readonly NameBuilder _names;
    private readonly Arena _arena;
    private readonly long _limit;

    public IntegerNames(NameBuilder names, Arena arena, long rows)
    {
        _names = names;
        _arena = arena;
        long affordable = (MemoryBudget.Current?.Room ?? long.MaxValue) / BudgetShare / sizeof(int);
        _limit = Math.Min(Math.Min(MostPerRow * rows, affordable), GraphLimits.Nodes);
        AreInUse = names.Count == 0;
    }

    public bool AreInUse { get; private set; }

    /// <summary>For each integer its node's id plus one, or 0 if it is no node yet.</summary>
    public Block<int> Numbers { get; private set; }

    /// <summary>Makes room for the integers of the next rows, or else gives up for good.</summary>
    /// <param name="bound">They are all below this.</param>
    public void Prepare(long bound)
    {
        if (bound > _limit)
            Finish();
        if (!AreInUse || bound <= Numbers.Length)
            return;

        // Twice as much, since in a sorted table each round has greater integers than the one before.
        var larger = _arena.New<int>(Math.Min(Math.Max(bound, 2 * Numbers.Length), _limit));
        Numbers.CopyTo(larger);
        _arena.Free(Numbers);
        Numbers = larger;
    }

    /// <summary>Makes nodes of some integers, and puts ids in the place of the references among some ends.</summary>
    public void Commit(Block<int> integers, Block<int> ends)
    {
        var numbers = Numbers;
        Span<byte> digits = stackalloc byte[ColumnType.BufferBytes];
        for (long i = 0; i < integers.Length; i++)
        {
            if (i + Ahead < integers.Length)
                MemoryHints.Prefetch(numbers.Start + integers[i + Ahead]);
            int integer = integers[i];
            if (numbers[integer] != 0)
                continue;
            integer.TryFormat(digits, out int length);
            numbers[integer] = _names.AddUnhashed(digits[..length]) + 1;
        }

        foreach (ref int end in integers.IsEmpty ? default : ends)
        {
            if (end < 0)
                end = numbers[~end] - 1;
        }
    }

    /// <summary>Makes the draft's names ordinary ones, which can be looked up.</summary>
    public void Finish()
    {
        if (!AreInUse)
            return;
        AreInUse = false;
        _arena.Free(Numbers);
        Numbers = default;
        _names.HashAll();
    }

    /// <summary>
    /// A number above all of a column's values; the greatest if they are no integers, or one is negative.
    /// </summary>
    public static long BoundOf(ColumnCells cells, long firstCell, long count)
    {
        if (!cells.Type.IsInteger)
            return long.MaxValue;

        // An index into the dictionary counts as a value too, and is below the number of rows.
        ulong greatest = 0;
        foreach (long value in cells.Contents.Values.Items.Slice(firstCell, count))
            greatest = Math.Max(greatest, (ulong)value);
        foreach (long value in cells.Dictionary.Values.Items)
            greatest = Math.Max(greatest, (ulong)value);
        return (long)Math.Min(greatest, long.MaxValue - 1) + 1;
    }
}
