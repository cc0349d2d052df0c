namespace FastReach.Tests.FrontEnds;

/// <summary>All that one function of a front end said about one target of a question.</summary>
/// <param name="Function">What it was, in words that all front ends share.</param>
/// <param name="Target">The target.</param>
/// <param name="Value">The hops or the cost; infinity for a no, and NaN for a bare yes.</param>
internal sealed record Reply(string Function, int Target, double Value)
{
    public const double No = double.PositiveInfinity;
    public const double Yes = double.NaN;

    /// <summary>The path's nodes, if the function gives any.</summary>
    public int[] Nodes { get; init; } = [];

    /// <summary>The path's edges, if the function gives any.</summary>
    public (double Weight, int Label)[] Edges { get; init; } = [];

    public static Reply Status(string function, int target, bool exists) => new(function, target, exists ? Yes : No);

    /// <summary>A list of edges, or null for a no. Its nodes are the two ends of each edge.</summary>
    public static Reply List(string function, IReadOnlyList<ModelEdge>? edges) =>
        Status(function, target: 0, exists: edges != null) with
        {
            Nodes = [.. (edges ?? []).SelectMany(edge => new[] { edge.From, edge.To })],
            Edges = [.. (edges ?? []).Select(edge => (edge.Weight, edge.Label))],
        };

    /// <summary>
    /// Reads a line of the programs in tests/front_ends. Its cells are the question's number, the function, the target,
    /// "yes", "no" or the value, the nodes, and the edges as weight:label.
    /// </summary>
    public static (int Question, Reply Reply) Parse(string line)
    {
        string[] cells = line.Split('\t');
        double value = cells[3] switch
        {
            "yes" => Yes,
            "no" => No,
            var number => double.Parse(number),
        };
        var edges = Words(cells[5]).Select(edge => edge.Split(':'));
        var reply = new Reply(cells[1], int.Parse(cells[2]), value)
        {
            Nodes = [.. Words(cells[4]).Select(int.Parse)],
            Edges = [.. edges.Select(edge => (double.Parse(edge[0]), int.Parse(edge[1])))],
        };
        return (int.Parse(cells[0]), reply);
    }

    public override string ToString() => $"{Function} to {Target} gave {Value} by {string.Join(' ', Nodes)}";

    private static string[] Words(string cell) => cell.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
