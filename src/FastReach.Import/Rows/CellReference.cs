using FastReach.Import.Text;

namespace FastReach.Import.Rows;

/// <summary>A sheet's reference to a cell, such as <c>AB12</c>.</summary>
internal static class CellReference
{
    /// <summary>One more than the last column has, so that a longer reference is past it.</summary>
    private const int MostLetters = 4;

    /// <summary>The column, from 0.</summary>
    public static int ColumnOf(string reference)
    {
        int column = 0;
        foreach (char letter in reference.TakeWhile(char.IsAsciiLetterUpper).Take(MostLetters))
            column = (26 * column) + letter - 'A' + 1;
        return column - 1;
    }

    /// <summary>The row, from 1. Null if the text is no reference.</summary>
    public static long? RowOf(string reference)
    {
        int letters = reference.TakeWhile(char.IsAsciiLetterUpper).Count();
        return letters > 0 && NumberParser.TryWhole(reference[letters..], out long row) ? row : null;
    }
}
