using System.Text.RegularExpressions;

namespace FastReach.Measure.Support;

/// <summary>A table of figures. It replaces what stands between its two marker comments in the docs.</summary>
internal sealed class Table(string name, params string[] headings)
{
    private readonly List<string> _rows = [];

    public static string Time(double seconds) =>
        seconds switch
        {
            >= 1 => $"{Digits(seconds)} s",
            >= 1e-3 => $"{Digits(seconds * 1e3)} ms",
            >= 1e-6 => $"{Digits(seconds * 1e6)} µs",
            _ => $"{Digits(seconds * 1e9)} ns",
        };

    public static string Ratio(double ratio) => $"{Digits(ratio)}×";

    public static string Size(long bytes) => Reporting.MessageText.Size(bytes);

    /// <summary>The machine is too noisy for more digits than these.</summary>
    public static string Digits(double value) =>
        value switch
        {
            >= 10 => $"{value:N0}",
            >= 3 => $"{value:0.0}",
            _ => $"{value:0.00}",
        };

    public void Add(params string[] cells) => _rows.Add(Row(cells));

    public void Publish()
    {
        string rule = $"|{string.Concat(headings.Select(_ => "---|"))}\n";
        string text = Row(headings) + rule + string.Concat(_rows);
        Console.WriteLine($"{name}\n{text}");
        var place = new Regex($"(?<=<!-- table: {name} -->\n).*?(?=<!-- end -->)", RegexOptions.Singleline);
        foreach (string page in Directory.GetFiles("docs", "*.md", SearchOption.AllDirectories))
        {
            string old = File.ReadAllText(page);
            if (place.IsMatch(old))
                File.WriteAllText(page, place.Replace(old, _ => text));
        }
    }

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells)} |\n";
}
