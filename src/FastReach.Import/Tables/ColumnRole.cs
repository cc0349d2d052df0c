namespace FastReach.Import.Tables;

/// <summary>
/// What a column can hold, and the headings by which it is known, in ranks: the first rank that a header has wins.
/// </summary>
internal sealed record ColumnRole(string Name, bool Required, params string[] Ranks)
{
    public static readonly ColumnRole Source = new(
        "source",
        Required: true,
        "source from src",
        "sourceid fromid srcid sourcenode fromnode fromnodeid startid startnode origin subject node1 caller",
        "parent head"
    );

    public static readonly ColumnRole Target = new(
        "target",
        Required: true,
        "target to dst",
        "targetid toid dstid targetnode tonode tonodeid endid endnode destination dest object node2 callee",
        "child tail"
    );

    public static readonly ColumnRole Weight = new(
        "weight",
        Required: false,
        "weight cost",
        "distance dist length edgeweight"
    );

    /// <summary>The weight in GML and node-link JSON, whose writers also call it a value.</summary>
    public static readonly ColumnRole WeightOrValue = Weight with { Ranks = [.. Weight.Ranks, "value"] };

    public static readonly ColumnRole ReverseCost = new("reverse_cost", Required: false, "reversecost");
    public static readonly ColumnRole Label = new(
        "label",
        Required: false,
        "label",
        "type relation",
        "relationship rel predicate edgetype edgelabel labels",
        "labele"
    );

    /// <summary>The rank of a heading, or -1. Letter case, a type, spaces and punctuation do not count.</summary>
    public int RankOf(string heading)
    {
        string plain = Headings.Plain(heading);
        return Array.FindIndex(Ranks, rank => rank.Split(' ').Contains(plain));
    }

    public bool IsKnownAs(string heading) => RankOf(heading) >= 0;

    public bool RanksFirst(string heading) => RankOf(heading) == 0;

    public bool RanksLast(string heading) => RankOf(heading) == Ranks.Length - 1;
}
