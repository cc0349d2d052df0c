using System.Security;
using System.Text;

namespace FastReach.Profile;

/// <summary>Draws stacks as an SVG: callers above callees, each as wide as its share of the samples. Hovering shows the whole name.</summary>
internal static class FlameGraph
{
    private const double Width = 1400,
        RowHeight = 17,
        CharacterWidth = 6.7;

    public static string Draw(List<string[]> stacks)
    {
        var boxes = new StringBuilder();
        void DrawRow(IEnumerable<string[]> below, int depth, double x)
        {
            foreach (
                var group in below
                    .Where(frames => frames.Length > depth)
                    .GroupBy(frames => frames[depth])
                    .OrderBy(group => group.Key, StringComparer.Ordinal)
            )
            {
                double width = Width * group.Count() / stacks.Count,
                    y = depth * RowHeight;
                string shown = group.Key[^Math.Clamp((int)((width - 6) / CharacterWidth), 0, group.Key.Length)..];
                boxes
                    .Append($"<g><title>{SecurityElement.Escape(group.Key)} ({100 * width / Width:0.0}%)</title>")
                    .Append(
                        $"<rect x='{x:0.0}' y='{y}' width='{width:0.0}' height='{RowHeight - 1}' stroke='white' fill='hsl({group.Key.Sum(c => c) % 50},90%,68%)'/>"
                    )
                    .Append($"<text x='{x + 3:0.0}' y='{y + 12}'>{SecurityElement.Escape(shown)}</text></g>\n");
                DrawRow(group, depth + 1, x);
                x += width;
            }
        }

        DrawRow(stacks, 0, 0);
        return $"<svg xmlns='http://www.w3.org/2000/svg' width='{Width}' height='{RowHeight * stacks.Max(frames => frames.Length)}' font-family='monospace' font-size='11'>\n{boxes}</svg>\n";
    }
}
