using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Numbered;

/// <summary>The number of arcs or entries that a file declares, and the checks of the file against it.</summary>
internal sealed class DeclaredCount
{
    private readonly NumberedNodes _lines;
    private readonly string _things;

    /// <summary>Refuses a count past the limit of edges.</summary>
    /// <param name="lines">The file, at the line that declares the count.</param>
    /// <param name="value">The count.</param>
    /// <param name="things">What is counted, in the plural.</param>
    public DeclaredCount(NumberedNodes lines, long value, string things)
    {
        if (value > GraphLimits.Edges)
        {
            throw lines.Error(
                $"it declares more {things} than the limit of {MessageText.Number(GraphLimits.Edges)}. "
                    + "Mend the count, or split the graph."
            );
        }

        _lines = lines;
        _things = things;
        Value = value;
    }

    public long Value { get; }

    private string Declaration => $"the declared number of {_things} is {MessageText.Number(Value)}";

    /// <summary>Refuses the line that takes the file past the count.</summary>
    public void RequireNotPassed(long read)
    {
        if (read > Value)
            throw Passed();
    }

    /// <summary>Refuses a file that has ended short of the count.</summary>
    public void RequireReached(long read)
    {
        if (read < Value)
        {
            throw _lines.Error(
                $"{Declaration}, and the file ends after {MessageText.Number(read)}. "
                    + "It is cut off, or the count needs mending."
            );
        }
    }

    private FastReachException Passed() => _lines.Error($"{Declaration}, and the file has more. Mend the count.");
}
