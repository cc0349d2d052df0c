using System.Security;
using System.Text;

namespace FastReach.Profile;

/// <summary>
/// Draws stacks as an SVG: callers above callees, each as wide as its share of the samples. Hovering shows the whole
/// name.
/// </summary>
internal sealed class FlameGraph
{
    private const double Width = 1400;
    private const double RowHeight = 17;
    private const int FontSize = 11;
    private const double CharacterWidth = 6.7;
    private const double TextMargin = 3;
    private const double TextBaseline = 12;

    /// <summary>The hues below this run from red to yellow.</summary>
    private const int Hues = 50;

    private readonly StringBuilder _boxes = new();
    private readonly int _sampleCount;

    private FlameGraph(int sampleCount) => _sampleCount = sampleCount;

    public static string Draw(List<string[]> stacks)
    {
        var graph = new FlameGraph(stacks.Count);
        graph.DrawRow(stacks, depth: 0, x: 0);
        double height = RowHeight * stacks.Max(frames => frames.Length);
        return $"<svg xmlns='http://www.w3.org/2000/svg' width='{Width}' height='{height}' "
            + $"font-family='monospace' font-size='{FontSize}'>\n{graph._boxes}</svg>\n";
    }

    /// <summary>Draws the functions at one depth of some stacks, and below each its callees.</summary>
    private void DrawRow(IEnumerable<string[]> stacks, int depth, double x)
    {
        var functions = stacks
            .Where(frames => frames.Length > depth)
            .GroupBy(frames => frames[depth])
            .OrderBy(function => function.Key, StringComparer.Ordinal);
        foreach (var function in functions)
        {
            double width = Width * function.Count() / _sampleCount;
            DrawBox(function.Key, x, depth * RowHeight, width);
            DrawRow(function, depth + 1, x);
            x += width;
        }
    }

    private void DrawBox(string name, double x, double y, double width)
    {
        int charactersThatFit = (int)((width - (2 * TextMargin)) / CharacterWidth);
        string shown = name[^Math.Clamp(charactersThatFit, 0, name.Length)..];
        int hue = name.Sum(character => character) % Hues;
        _boxes
            .Append($"<g><title>{SecurityElement.Escape(name)} ({100 * width / Width:0.0}%)</title>")
            .Append($"<rect x='{x:0.0}' y='{y}' width='{width:0.0}' height='{RowHeight - 1}' ")
            .Append($"stroke='white' fill='hsl({hue},90%,68%)'/>")
            .Append($"<text x='{x + TextMargin:0.0}' y='{y + TextBaseline}'>")
            .Append($"{SecurityElement.Escape(shown)}</text></g>\n");
    }
}
