using FastReach.Reporting;

namespace FastReach.Import.Formats.Transit;

/// <summary>
/// Bounds what a feed implies beyond its rows. Restricted stops, location groups and walks each stand for a product of
/// two counts, so a small feed could ask for any amount of time and memory.
/// </summary>
internal sealed class ImpliedEdgeLimit(ReadContext context)
{
    private const long MostSteps = 20_000_000;
    private const long StepsPerRow = 20;

    /// <summary>A walk, or a call at a stop of a group, takes about as much memory as this many steps.</summary>
    private const long StepsPerLink = 8;

    /// <summary>Each ride holds a copy of its trip's name, in which this many bytes count as a step.</summary>
    private const int NameBytesPerStep = 32;

    private long _stepsLeft = MostSteps;

    /// <summary>Notes a row of stop_times.txt, so that a larger feed may imply more.</summary>
    public void AllowForRow() => _stepsLeft += StepsPerRow;

    public void CountRide(ReadOnlySpan<byte> trip, int stops)
    {
        if (TrySpend(stops + (trip.Length / NameBytesPerStep)))
            return;
        throw context.Input.Error(
            "in stop_times.txt, the stops that allow only boarding or only alighting make too many different rides, "
                + $"at trip {MessageText.Quote(trip)}. Remove the trips that have the most such stops."
        );
    }

    public void CountGroupCall(ReadOnlySpan<byte> group, int stops)
    {
        if (TrySpend(stops * StepsPerLink))
            return;
        throw context.Input.Error(
            $"in stop_times.txt, the location groups stand for too many calls, at group {MessageText.Quote(group)}. "
                + "Remove the trips that serve the largest groups."
        );
    }

    public void CountWalks(int walks)
    {
        if (TrySpend(walks * StepsPerLink))
            return;
        throw context.Input.Error(
            "transfers.txt and pathways.txt make too many walks through stations that no trip visits. "
                + "Remove the rows of those stations."
        );
    }

    private bool TrySpend(long steps)
    {
        _stepsLeft -= steps;
        return _stepsLeft >= 0;
    }
}
