using FastReach.Import.Tables;
using static FastReach.Import.Formats.Transit.GtfsTables;

namespace FastReach.Import.Formats.Transit;

/// <summary>Reads the walks between stations from <c>transfers.txt</c> and <c>pathways.txt</c>.</summary>
/// <param name="context">The feed.</param>
/// <param name="network">Takes the walks.</param>
/// <param name="stops">The feed's stops, after their commit.</param>
/// <param name="canChange">Whether a rider can alight where one trip ends, and board another that starts there.</param>
internal sealed class GtfsTransfers(
    ReadContext context,
    TransitNetwork network,
    GtfsStops stops,
    GtfsTransfers.TripTest canChange
)
{
    private const string Transfers = "transfers.txt";
    private const string Pathways = "pathways.txt";

    // The values of transfer_type.
    private const int Recommended = 0;
    private const int Timed = 1;
    private const int TakesTime = 2;
    private const int Impossible = 3;
    private const int InSeat = 4;
    private const int NotInSeat = 5;

    private const string UnknownStop =
        "with an end that stops.txt does not define. Define the stop, or remove the row.";
    private const string UnknownType = "with a transfer_type that is not 0 to 5. Mend the value.";
    private const string UnknownDirection = "with an is_bidirectional that is not 0 or 1. Mend the value.";
    private const string StaysAboard =
        "where riders stay aboard between two trips and could not change, so those rides are missing. "
        + "Join the two trips into one.";

    // A transfer between two trips needs no stops.
    private static readonly ColumnRole s_transferFrom = Column("from_stop_id", required: false);
    private static readonly ColumnRole s_transferTo = Column("to_stop_id", required: false);
    private static readonly ColumnRole s_fromTrip = Column("from_trip_id", required: false);
    private static readonly ColumnRole s_toTrip = Column("to_trip_id", required: false);
    private static readonly ColumnRole s_type = Column("transfer_type", required: false);
    private static readonly ColumnRole s_pathwayFrom = Column("from_stop_id");
    private static readonly ColumnRole s_pathwayTo = Column("to_stop_id");
    private static readonly ColumnRole s_isBidirectional = Column("is_bidirectional", required: false);

    public delegate bool TripTest(ReadOnlySpan<byte> fromTrip, ReadOnlySpan<byte> toTrip);

    public void Read(GtfsTables tables)
    {
        tables.ReadOptional(Transfers, [s_transferFrom, s_transferTo, s_fromTrip, s_toTrip, s_type], ReadTransfers);
        tables.ReadOptional(Pathways, [s_pathwayFrom, s_pathwayTo, s_isBidirectional], ReadPathways);
    }

    private void ReadTransfers(TableReader table, ColumnMap map)
    {
        var skipped = new SkippedRows(context, Transfers);
        int fromColumn = map[s_transferFrom];
        int toColumn = map[s_transferTo];
        int fromTripColumn = map[s_fromTrip];
        int toTripColumn = map[s_toTrip];
        int typeColumn = map[s_type];
        while (NextRow(table))
        {
            switch (Code(table[typeColumn]))
            {
                case EmptyCode or Recommended or Timed or TakesTime:
                    var from = stops.Find(table[fromColumn]);
                    var to = stops.Find(table[toColumn]);
                    if (from == null || to == null)
                        skipped.Add(table, UnknownStop);
                    else if (from != to)
                        network.AddWalk(from, to);
                    break;
                case InSeat:
                    if (!canChange(table[fromTripColumn], table[toTripColumn]))
                        skipped.Add(table, StaysAboard);
                    break;
                case Impossible or NotInSeat:
                    break;
                default:
                    skipped.Add(table, UnknownType);
                    break;
            }
        }

        skipped.Warn();
    }

    private void ReadPathways(TableReader table, ColumnMap map)
    {
        var skipped = new SkippedRows(context, Pathways);
        int fromColumn = map[s_pathwayFrom];
        int toColumn = map[s_pathwayTo];
        int directionColumn = map[s_isBidirectional];
        while (NextRow(table))
        {
            var from = stops.Find(table[fromColumn]);
            var to = stops.Find(table[toColumn]);
            if (from == null || to == null)
            {
                skipped.Add(table, UnknownStop);
                continue;
            }

            if (from == to)
                continue;
            int isBidirectional = Code(table[directionColumn]);
            if (isBidirectional is 0 or 1)
                network.AddWalk(from, to);
            else
                skipped.Add(table, UnknownDirection);
            if (isBidirectional == 1)
                network.AddWalk(to, from);
        }

        skipped.Warn();
    }
}
