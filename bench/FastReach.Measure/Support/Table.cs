using System.Text.RegularExpressions;

namespace FastReach.Measure.Support;

/// <summary>A table of figures. It replaces what stands between its two marker comments in the docs.</summary>
internal sealed class Table(string name, params string[] headings)
{
    private readonly List<string> _rows = [];

    public static string Time(double seconds) =>
        seconds >= 1 ? $"{Digits(seconds)} s"
        : seconds >= 1e-3 ? $"{Digits(seconds * 1e3)} ms"
        : seconds >= 1e-6 ? $"{Digits(seconds * 1e6)} µs"
        : $"{Digits(seconds * 1e9)} ns";

    public static string Ratio(double ratio) => $"{Digits(ratio)}×";

    public static string Size(long bytes) => Reporting.Wording.Size(bytes);

    /// <summary>The machine is too noisy for more digits than these.</summary>
    public static string Digits(double value) =>
        value.ToString(
            value >= 10 ? "N0"
            : value >= 3 ? "0.0"
            : "0.00"
        );

    public void Add(params string[] cells) => _rows.Add($"| {string.Join(" | ", cells)} |\n");

    public void Publish()
    {
        string text =
            $"| {string.Join(" | ", headings)} |\n|{string.Concat(headings.Select(_ => "---|"))}\n{string.Concat(_rows)}";
        Console.WriteLine($"{name}\n{text}");
        var place = new Regex($"(?<=<!-- table: {name} -->\n).*?(?=<!-- end -->)", RegexOptions.Singleline);
        foreach (string page in Directory.GetFiles("docs", "*.md"))
        {
            if (File.ReadAllText(page) is var old && place.IsMatch(old))
                File.WriteAllText(page, place.Replace(old, _ => text));
        }
    }
}
