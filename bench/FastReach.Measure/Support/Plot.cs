using System.Text;

namespace FastReach.Measure.Support;

/// <summary>A sweep as an SVG image: its points evenly apart, and time on a logarithmic scale.</summary>
internal sealed class Plot(List<SweepPoint> points)
{
    private const string Opening =
        "<svg xmlns='http://www.w3.org/2000/svg' width='440' height='260' font-family='sans-serif' font-size='12'>\n"
        + "<rect width='440' height='260' fill='white'/>\n";

    private const int Left = 60;
    private const int Right = 340;
    private const int Top = 15;
    private const int Bottom = 215;

    /// <summary>The gap between each side of the grid and the nearest point.</summary>
    private const double Inset = 15;

    private const int TextHeight = 18;

    /// <summary>Keeps a power of ten from rounding to just under itself, where it would get the smaller unit.</summary>
    private const double Nudge = 1.000001;

    private static readonly string[] s_colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7"];

    private readonly double _lowestPower = Math.Floor(Math.Log10(points.Min(point => point.Seconds.Min())));
    private readonly double _highestPower = Math.Ceiling(Math.Log10(points.Max(point => point.Seconds.Max())));
    private readonly StringBuilder _svg = new();

    public string Draw(string parameter, string[] algorithms)
    {
        _svg.Clear().Append(Opening);
        DrawTimeAxis();
        DrawParameterAxis(parameter);
        foreach (var (line, algorithm) in algorithms.Index())
            DrawLine(line, algorithm);
        return _svg + "</svg>\n";
    }

    private void DrawTimeAxis()
    {
        for (double power = _lowestPower; power <= _highestPower; power++)
        {
            double seconds = Math.Pow(10, power) * Nudge;
            string caption = Table.Time(seconds).Replace(".00", "", StringComparison.Ordinal);
            _svg.Append($"<path d='M{Left} {Y(seconds):0}H{Right}' stroke='#ddd'/>\n");
            DrawText(Left - 6, Y(seconds) + 4, "end", caption);
        }
    }

    private void DrawParameterAxis(string parameter)
    {
        foreach (var (i, point) in points.Index())
            DrawText(X(i), Bottom + TextHeight, "middle", point.Value);
        DrawText((Left + Right) / 2, Bottom + 38, "middle", $"time of a query, by {parameter}");
    }

    private void DrawLine(int line, string algorithm)
    {
        string colour = s_colours[line];
        string corners = string.Join(' ', points.Select((point, i) => $"{X(i):0},{Y(point.Seconds[line]):0}"));
        _svg.Append($"<polyline fill='none' stroke='{colour}' stroke-width='2' points='{corners}'/>\n");
        DrawText(Right + 10, Top + 15 + (TextHeight * line), "start", algorithm, colour);
    }

    private void DrawText(double x, double y, string anchor, string text, string colour = "#333") =>
        _svg.Append($"<text x='{x:0}' y='{y:0}' text-anchor='{anchor}' fill='{colour}'>{text}</text>\n");

    private double X(int point) => Left + Inset + ((Right - Left - (2 * Inset)) * point / (points.Count - 1));

    private double Y(double seconds) =>
        Bottom - ((Bottom - Top) * (Math.Log10(seconds) - _lowestPower) / (_highestPower - _lowestPower));
}
