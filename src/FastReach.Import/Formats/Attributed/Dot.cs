using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>dot</c> format, by Graphviz's grammar. A subgraph at the end of an edge stands for all its nodes. Defaults hold from where they
/// are set to the end of their subgraph. In a strict graph a repeated edge is the same edge, and changes its attributes.
/// </summary>
internal sealed class Dot
{
    private const int DeepestNesting = 100;
    private const long MostGroupEdges = 10_000_000,
        GroupEdgesPerMention = 10;

    private readonly Reading _reading;
    private readonly DotLexer _lexer;
    private readonly DisplayNames _nodes;
    private readonly EdgeRows _edges;
    private readonly WeightParser _weights = new();

    /// <summary>The nodes that were mentioned, in order. A subgraph's nodes are those of its stretches of this list.</summary>
    private readonly NativeList<int> _mentions;
    private Dictionary<(int From, int To), (double Weight, int Label)>? _strictEdges;
    private long _groupEdges;
    private bool _directed;

    private Dot(Reading reading, Arena arena) =>
        (_reading, _lexer, _nodes, _edges, _mentions) = (
            reading,
            new(reading.Window, arena),
            new(reading, arena),
            new(arena),
            new(arena)
        );

    public static void Read(Reading reading)
    {
        using var arena = new Arena();
        var dot = new Dot(reading, arena);
        for (dot._lexer.Next(); dot._lexer.Token != DotToken.End; )
            dot.ReadGraph();
        dot._nodes.Commit(dot._edges);
    }

    private void ReadGraph()
    {
        _strictEdges = Accept(DotToken.Strict) ? [] : null;
        if (!(_directed = Accept(DotToken.Digraph)))
            Expect(DotToken.Graph, "`graph` or `digraph`");
        Accept(DotToken.Id);
        ReadBody(new(null, 0));
        foreach (var ((from, to), (weight, label)) in _strictEdges ?? [])
            Emit(from, to, weight, label);
        _reading.NoteOnce(_directed ? "directed" : "undirected");
    }

    private void ReadBody(Scope scope)
    {
        if (scope.Depth > DeepestNesting)
            throw _lexer.Error($"subgraphs nest deeper than the limit of {DeepestNesting}. Flatten them.");
        long start = _mentions.Length;
        for (Expect((DotToken)'{', "{"); !Accept((DotToken)'}'); )
        {
            if (!Accept((DotToken)';'))
                ReadStatement(scope);
        }

        scope.Stretches.Add((start, _mentions.Length - start));
    }

    private void ReadStatement(Scope scope)
    {
        if (_lexer.Token is DotToken.Graph or DotToken.Node or DotToken.Edge && _lexer.Token is var kind)
        {
            _lexer.Next();
            var set = _lexer.Token == (DotToken)'[' ? ReadAttributes(kind == DotToken.Edge) : throw Unexpected("[");
            if (kind == DotToken.Edge)
                scope.OwnEdge = set.Over(scope.OwnEdge);
            else if (kind == DotToken.Node)
                scope.OwnNode = set.Over(scope.OwnNode);
            return;
        }

        List<List<(long Start, long Count)>> ends = [];
        bool isSubgraph = _lexer.Token != DotToken.Id;
        do
        {
            if (ReadEnd(scope, mayAssign: ends.Count == 0) is not { } end)
                return;
            ends.Add(end);
            if (_lexer.Token == (_directed ? DotToken.Dashes : DotToken.Arrow))
                throw _lexer.Error(
                    $"the edges of a {(_directed ? "digraph are written ->" : "graph are written --")}. Mend this one, or the graph's kind."
                );
        } while (Accept(_directed ? DotToken.Arrow : DotToken.Dashes));

        long line = _lexer.Line;
        var given = ReadAttributes(isEdge: ends.Count > 1);
        for (int i = 1; i < ends.Count; i++)
            Connect(ends[i - 1], ends[i], given, scope.Edge, line);
        if (ends.Count == 1 && !isSubgraph && given.Label != null)
            Array.ForEach(NodesOf(ends[0]), node => SetDisplay(node, given.Label));
    }

    /// <summary>Reads a subgraph or a list of nodes, and returns its stretches of mentions. Null means that it was a graph attribute instead.</summary>
    private List<(long Start, long Count)>? ReadEnd(Scope scope, bool mayAssign)
    {
        if (_lexer.Token != DotToken.Id)
        {
            string? name = Accept(DotToken.Subgraph)
                ? _lexer.Token == DotToken.Id
                    ? Encoding.UTF8.GetString(TakeId())
                    : null
                : _lexer.Token == (DotToken)'{'
                    ? null
                    : throw Unexpected("a node, a subgraph or }");
            var inner = scope.Child(name);
            if (name == null || _lexer.Token == (DotToken)'{')
                ReadBody(inner);
            return inner.Stretches;
        }

        long start = _mentions.Length;
        do
        {
            byte[] id = TakeId();
            if (mayAssign && start == _mentions.Length && Accept((DotToken)'='))
            {
                Expect(DotToken.Id, "a value");
                return null;
            }

            int known = _nodes.Ids.Count,
                node = id.Length > 0
                    ? _nodes.Ids.Intern(id)
                    : throw _lexer.Error("a node has an empty id. Give it a name.");
            if (node == known && scope.Node.Label is { } label)
                SetDisplay(node, label);
            _mentions.Add(node);
            for (int parts = 0; parts < 2 && Accept((DotToken)':'); parts++)
                Expect(DotToken.Id, "a port");
        } while (Accept((DotToken)','));
        return [(start, _mentions.Length - start)];
    }

    private Attributes ReadAttributes(bool isEdge)
    {
        Attributes set = default;
        while (Accept((DotToken)'['))
        {
            while (!Accept((DotToken)']'))
            {
                byte[] name = TakeId();
                Expect((DotToken)'=', "=");
                if (_lexer.Token == DotToken.Id && name.AsSpan().SequenceEqual("label"u8))
                    set.Label = _lexer.Text.ToArray();
                if (_lexer.Token == DotToken.Id && isEdge && name.AsSpan().SequenceEqual("weight"u8))
                    set.Weight = _weights.Read(_lexer.Text.Trim((byte)' '), out double weight) is { } problem
                        ? throw _lexer.Error(problem)
                        : weight;
                Expect(DotToken.Id, "a value");
                _ = Accept((DotToken)',') || Accept((DotToken)';');
            }
        }

        return set;
    }

    private void Connect(
        List<(long, long)> tails,
        List<(long, long)> heads,
        Attributes given,
        Attributes defaults,
        long line
    )
    {
        int[] sources = NodesOf(tails),
            targets = NodesOf(heads);
        if (
            (_groupEdges += ((long)sources.Length * targets.Length) - 1)
            > MostGroupEdges + (GroupEdgesPerMention * _mentions.Length)
        )
            throw _reading.Input.Error(
                line,
                $"edges between groups of nodes pass the limit of {Wording.Number(MostGroupEdges)}. Write them as an edge list."
            );
        var (weight, label) = (given.Over(defaults).Weight ?? 1, _reading.Draft.Label(given.Over(defaults).Label));
        foreach (int from in sources)
        {
            foreach (int to in targets)
            {
                var key = _directed || from <= to ? (from, to) : (to, from);
                if (_strictEdges == null)
                    Emit(from, to, weight, label);
                else
                    _strictEdges[key] = _strictEdges.TryGetValue(key, out var old)
                        ? (given.Weight ?? old.Weight, given.Label != null ? label : old.Label)
                        : (weight, label);
            }
        }
    }

    private void Emit(int from, int to, double weight, int label)
    {
        _edges.Add(from, to, weight, label);
        if (!_directed && from != to)
            _edges.Add(to, from, weight, label);
    }

    private int[] NodesOf(List<(long Start, long Count)> stretches)
    {
        if (stretches is [(var only, 1)])
            return [_mentions[only]];

        // A named subgraph can be used again and again, so going over its mentions counts against the limit too.
        _groupEdges += stretches.Sum(stretch => stretch.Count + 1) / GroupEdgesPerMention;
        return
        [
            .. stretches
                .SelectMany(stretch => _mentions.Items.Slice(stretch.Start, stretch.Count).Span.ToArray())
                .Distinct(),
        ];
    }

    private void SetDisplay(int node, byte[] label)
    {
        if (_nodes.AreWanted)
            _nodes.SetDisplay(
                node,
                Encoding.UTF8.GetBytes(
                    Encoding
                        .UTF8.GetString(label)
                        .Replace("\\N", Encoding.UTF8.GetString(_nodes.Ids.Texts[node]), StringComparison.Ordinal)
                )
            );
    }

    private byte[] TakeId()
    {
        byte[] id = _lexer.Text.ToArray();
        Expect(DotToken.Id, "a name");
        return id;
    }

    private bool Accept(DotToken token)
    {
        if (_lexer.Token != token)
            return false;
        _lexer.Next();
        return true;
    }

    private void Expect(DotToken token, string what)
    {
        if (!Accept(token))
            throw Unexpected(what);
    }

    private FastReachException Unexpected(string what) =>
        _lexer.Error(
            _lexer.Token == DotToken.End
                ? $"the file ends where {what} belongs. It may be cut off."
                : $"{(_lexer.Text.IsEmpty ? "an edge" : Wording.Quote(_lexer.Text))} stands where {what} belongs. Mend it; a name with punctuation needs quotes."
        );

    private record struct Attributes(double? Weight, byte[]? Label)
    {
        public readonly Attributes Over(Attributes below) => new(Weight ?? below.Weight, Label ?? below.Label);
    }

    /// <summary>A graph or a subgraph. One that is opened again by its name keeps its nodes and defaults.</summary>
    private sealed class Scope(Scope? parent, int depth)
    {
        private Dictionary<string, Scope>? _named;

        public int Depth => depth;

        public List<(long Start, long Count)> Stretches { get; } = [];

        public Attributes OwnEdge { get; set; }

        public Attributes OwnNode { get; set; }

        public Attributes Edge => OwnEdge.Over(parent?.Edge ?? default);

        public Attributes Node => OwnNode.Over(parent?.Node ?? default);

        public Scope Child(string? name) =>
            name == null ? new(this, depth + 1)
            : (_named ??= []).TryGetValue(name, out var known) ? known
            : _named[name] = new(this, depth + 1);
    }
}
