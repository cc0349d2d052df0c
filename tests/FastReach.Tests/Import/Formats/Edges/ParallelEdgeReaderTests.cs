using System.Text;
using FastReach.Builders;
using FastReach.Import;

namespace FastReach.Tests.Import.Formats.Edges;

/// <summary>Tables that are long enough to be read on several threads, with odd rows among the plain ones.</summary>
public sealed class ParallelEdgeReaderTests : IDisposable
{
    private const string Header = "source,target,weight,label";
    private const int Rows = 60_000;

    private readonly Folder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, "\n", 100_000)]
    [InlineData(2, "\r\n", 20_000)]
    [InlineData(3, "\n", 3_000)]
    [InlineData(4, "\r\n", 50)]
    [InlineData(5, "\r", 20_000)]
    public void EveryRowIsReadInOrderAndAnErrorNamesItsLine(int seed, string ending, int rowsPerOddOne)
    {
        var table = new RandomTable(new(seed), ending, rowsPerOddOne);
        string file = _folder.Write("edges.csv", table.Text.ToString());
        string broken = _folder.Write("broken.csv", $"{table.Text}a,b,-1,c{ending}{table.Text}");
        foreach (int threads in new[] { 1, 3 })
        {
            using var draft = new GraphDraft();
            Importer.Read(file, new(), draft, new() { Threads = threads });
            var nodes = draft.Nodes.Table;
            var labels = draft.Labels.Table;
            var edges = draft.Edges;
            string LabelOf(int row) => edges.Label(row) == 0 ? "" : labels.Text(edges.Label(row) - 1);
            Assert.Equal(table.Mentions.Distinct(), Enumerable.Range(0, nodes.Count).Select(nodes.Text));
            Assert.Equal(
                table.Edges,
                Enumerable
                    .Range(0, (int)edges.Count)
                    .Select(row =>
                        (nodes.Text(edges.Source(row)), nodes.Text(edges.Target(row)), edges.Weight(row), LabelOf(row))
                    )
            );

            int line = table.Text.ToString().Split(ending).Length;
            Folder
                .Run("build", broken, "-o", _folder["g.frx"], "--threads", $"{threads}")
                .Refuses($"line {line}:", "negative");
        }
    }

    [Fact]
    public void DecimalMarksMustAgreeAcrossPieces()
    {
        string rows = string.Concat(Enumerable.Range(0, Rows).Select(i => $"a{i};b{i};2\n"));
        string file = _folder.Write("edges.csv", $"source;target;weight\n{rows}a;b;1,5\n{rows}a;b;1.5\n{rows}");
        Folder.Run("info", file).Refuses($"line {(2 * Rows) + 3}:", "one decimal mark");
    }

    [Fact]
    public void AFaultInTextThatIsReadAheadWaitsItsTurn()
    {
        string rows = string.Concat(Enumerable.Repeat("aaaa,bbbb\n", 100_000));
        string first = _folder.Write("first.csv", $"source,target\n{rows}{rows}{rows}{rows}a,b,c\n{rows}a\0,b\n");
        string only = _folder.Write("only.csv", $"source,target\n{rows}{rows}{rows}{rows}a\0,b\n");
        Folder.Run("build", first, "-o", _folder["g.frx"], "--threads", "4").Refuses("line 400002:", "3 cells");
        Folder.Run("build", only, "-o", _folder["g.frx"], "--threads", "4").Refuses("line 400002:", "NUL");
    }

    private sealed class RandomTable
    {
        private readonly Random _random;
        private readonly string _ending;

        public RandomTable(Random random, string ending, int rowsPerOddOne)
        {
            _random = random;
            _ending = ending;
            Text.Append(Header).Append(ending);
            for (int row = 0; row < Rows; row++)
            {
                if (row > 1000 && random.Next(rowsPerOddOne) == 0)
                    AddOddRow();

                // Weights and labels start late, as their columns then do in the draft.
                double weight = row < Rows / 3 ? 1 : random.Next(8) / 4.0;
                string label = row < Rows / 2 || random.Next(3) == 0 ? "" : $"l{random.Next(500)}";
                AddEdge(Name(), Name(), weight, label);
            }
        }

        public StringBuilder Text { get; } = new();

        public List<string> Mentions { get; } = [];

        public List<(string, string, double, string)> Edges { get; } = [];

        private static string Cell(string name) => name.Contains('"') ? $"\"{name.Replace("\"", "\"\"")}\"" : name;

        private string Name() =>
            _random.Next(20) switch
            {
                0 => $"a name that is long {_random.Next(3000)}",
                1 => $"say \"{_random.Next(300)}\"",
                _ => $"n{_random.Next(40_000)}",
            };

        private void AddEdge(string from, string to, double weight, string label)
        {
            Text.Append(FormattableString.Invariant($"{Cell(from)},{Cell(to)},{weight},{label}{_ending}"));
            Mentions.AddRange(from, to);
            Edges.Add((from, to, weight, label));
        }

        private void AddOddRow()
        {
            switch (_random.Next(5))
            {
                case 0:
                    Text.Append("# a comment").Append(_ending);
                    break;
                case 1:
                    Text.Append(_ending);
                    break;
                case 2:
                    Text.Append(Header).Append(_ending);
                    break;
                case 3:
                    Mentions.Add($"lone{Mentions.Count}");
                    Text.Append(Mentions[^1]).Append(",,,").Append(_ending);
                    break;
                default:
                    // A piece may be cut inside this name, whose lines look like rows.
                    AddEdge(
                        "\"" + string.Concat(Enumerable.Repeat($"x,y,1,z{_ending}", _random.Next(3000))),
                        "n1",
                        1,
                        ""
                    );
                    break;
            }
        }
    }
}
