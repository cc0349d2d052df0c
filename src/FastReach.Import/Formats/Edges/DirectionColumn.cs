using FastReach.Import.Tables;

namespace FastReach.Import.Formats.Edges;

/// <summary>The words of a column in which each edge says which way it runs, as Gephi's type does.</summary>
internal sealed record DirectionColumn(string[] OneWay, string[] BothWays)
{
    /// <summary>What a column of types can say of direction among its labels.</summary>
    public static readonly DirectionColumn AmongLabels = new([], ["undirected"]);

    private static readonly string[] s_yes = ["true", "yes", "1"];
    private static readonly string[] s_no = ["false", "no", "0"];

    /// <summary>The words that a column would hold if its heading meant direction; null if that cannot.</summary>
    public static DirectionColumn? WordsUnder(string heading) =>
        Headings.Plain(heading) switch
        {
            "type" or "edgetype" => new(["directed"], ["undirected", "mutual"]),
            "direction" => new(["directed", "forward", "oneway"], ["undirected", "both", "bidirectional"]),
            "directed" or "isdirected" => new(s_yes, s_no),
            "undirected" or "bidirectional" or "isbidirectional" => new(s_no, s_yes),
            _ => null,
        };

    /// <summary>The words of a column whose heading and first rows speak of nothing but direction, or null.</summary>
    public static DirectionColumn? Of(TableLayout layout, int column)
    {
        var words = WordsUnder(layout.Header[column]);
        if (words == null)
            return null;

        // "mutual" alone is a kind of friendship.
        var values = layout.Column(column).ConvertAll(value => value.ToLowerInvariant());
        bool allSuit = values.All(value => words.OneWay.Contains(value) || words.BothWays.Contains(value));
        return allSuit && values.Exists(value => value != "mutual") ? words : null;
    }
}
