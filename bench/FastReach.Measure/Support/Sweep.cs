using System.Text;

namespace FastReach.Measure.Support;

/// <summary>The time of some algorithms as one parameter varies: a table for the docs, and a plot of it in docs/plots.</summary>
/// <param name="name">Names the table and the plot.</param>
/// <param name="parameter">What varies.</param>
/// <param name="algorithms">One line each.</param>
/// <param name="extra">The heading of a last column that is not plotted.</param>
internal sealed class Sweep(string name, string parameter, string[] algorithms, string extra)
{
    private const int Left = 60,
        Right = 340,
        Top = 15,
        Bottom = 215;

    private static readonly string[] s_colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];

    private readonly List<(string Value, double[] Seconds, string Extra)> _points = [];

    public void Add(double value, IEnumerable<Timed> times, string note) =>
        _points.Add((value.ToString("#,0.#"), [.. times.Select(timed => timed.Seconds)], note));

    public void Publish()
    {
        var table = new Table(name, [parameter, .. algorithms.Select(algorithm => $"`{algorithm}`"), extra]);
        _points.ForEach(point => table.Add([point.Value, .. point.Seconds.Select(Table.Time), point.Extra]));
        table.Publish();
        File.WriteAllText($"docs/plots/{name}.svg", Plot());
    }

    private string Plot()
    {
        double low = Math.Floor(Math.Log10(_points.Min(point => point.Seconds.Min()))),
            high = Math.Ceiling(Math.Log10(_points.Max(point => point.Seconds.Max())));
        double X(int point) => Left + 15 + ((Right - Left - 30.0) * point / (_points.Count - 1));
        double Y(double seconds) => Bottom - ((Bottom - Top) * (Math.Log10(seconds) - low) / (high - low));
        var svg = new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' width='440' height='260' font-family='sans-serif' font-size='12'>\n<rect width='440' height='260' fill='white'/>\n"
        );
        void Text(double x, double y, string anchor, string text, string colour = "#333") =>
            svg.Append($"<text x='{x:0}' y='{y:0}' text-anchor='{anchor}' fill='{colour}'>{text}</text>\n");
        for (double power = low; power <= high; power++)
        {
            double seconds = Math.Pow(10, power) * 1.000001;
            svg.Append($"<path d='M{Left} {Y(seconds):0}H{Right}' stroke='#ddd'/>\n");
            Text(Left - 6, Y(seconds) + 4, "end", Table.Time(seconds).Replace(".00", "", StringComparison.Ordinal));
        }

        foreach (var (i, point) in _points.Index())
            Text(X(i), Bottom + 18, "middle", point.Value);
        Text((Left + Right) / 2, Bottom + 38, "middle", $"time of a query, by {parameter}");
        foreach (var (line, algorithm) in algorithms.Index())
        {
            svg.Append(
                $"<polyline fill='none' stroke='{s_colours[line]}' stroke-width='2' points='{string.Join(' ', _points.Select((point, i) => $"{X(i):0},{Y(point.Seconds[line]):0}"))}'/>\n"
            );
            Text(Right + 10, Top + 15 + (18 * line), "start", algorithm, s_colours[line]);
        }

        return svg + "</svg>\n";
    }
}
