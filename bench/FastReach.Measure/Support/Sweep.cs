namespace FastReach.Measure.Support;

/// <summary>
/// The time of some algorithms as one parameter varies: a table for the docs, and a plot of it in docs/plots.
/// </summary>
/// <param name="name">Names the table and the plot.</param>
/// <param name="parameter">What varies.</param>
/// <param name="algorithms">One line each.</param>
/// <param name="extra">The heading of a last column that is not plotted.</param>
internal sealed class Sweep(string name, string parameter, string[] algorithms, string extra)
{
    private readonly List<SweepPoint> _points = [];

    public void Add(double value, IEnumerable<TimedAnswers> times, string note) =>
        _points.Add(new(value.ToString("#,0.#"), [.. times.Select(timed => timed.Seconds)], note));

    public void Publish()
    {
        var table = new Table(name, [parameter, .. algorithms.Select(algorithm => $"`{algorithm}`"), extra]);
        foreach (var point in _points)
            table.Add([point.Value, .. point.Seconds.Select(Table.Time), point.Extra]);
        table.Publish();
        File.WriteAllText($"docs/plots/{name}.svg", new Plot(_points).Draw(parameter, algorithms));
    }
}

/// <summary>One value of a sweep's parameter, the time of each algorithm there, and the last column's cell.</summary>
internal sealed record SweepPoint(string Value, double[] Seconds, string Extra);
