using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>dot</c> format, by Graphviz's grammar. A subgraph at the end of an edge stands for all its nodes. Defaults
/// hold from where they are set to the end of their subgraph. An edge that repeats the ends and the <c>key</c> of
/// another, or in a strict graph just its ends, is the same edge, and changes its attributes.
/// </summary>
internal sealed class Dot
{
    public const string Name = "dot";

    private const int DeepestNesting = 100;

    /// <summary>
    /// An edge between two groups stands for the product of their sizes, so a small file can ask for very many.
    /// </summary>
    private const long MostGroupEdges = 10_000_000;

    /// <summary>
    /// What each mention of a node adds to <see cref="MostGroupEdges"/>, so that a larger file may have more.
    /// </summary>
    private const long GroupEdgesPerMention = 10;

    /// <summary>
    /// Graphviz's own attributes of an edge, which say how it is drawn and are no data unless picked.
    /// </summary>
    private const string Styles =
        "arrowhead arrowsize arrowtail class color colorscheme comment constraint decorate dir edgehref edgetarget "
        + "edgetooltip edgeURL fillcolor fontcolor fontname fontsize head_lp headclip headhref headport headtooltip "
        + "headURL href labelangle labeldistance labelfloat labelfontcolor labelfontname labelfontsize labeltooltip "
        + "layer lhead lp ltail minlen nojustify penwidth pos radius samehead sametail showboxes style tail_lp "
        + "tailclip tailhref tailport tailtooltip tailURL target tooltip URL xlp";

    private readonly ReadContext _context;
    private readonly NameBuilder _styles;
    private readonly DotLexer _lexer;
    private readonly DisplayNames _nodes;
    private readonly AttributedEdges _edges;

    /// <summary>
    /// The nodes that were mentioned, in order. A subgraph's nodes are those of its stretches of this list.
    /// </summary>
    private readonly NativeList<int> _mentions;

    /// <summary>The row of each edge of the current graph that a later one could repeat.</summary>
    private readonly Dictionary<(int From, int To, string? Key), long> _rowOf = [];
    private bool _strict;
    private long _groupEdges;
    private bool _directed;

    private Dot(ReadContext context, Arena arena)
    {
        _context = context;
        _lexer = new(context.Window, arena);
        _nodes = new(context, arena);
        _edges = new(context, arena);
        _styles = new(arena);
        foreach (string style in Styles.Split(' ').Where(style => !_edges.Wants(style)))
            _styles.Intern(Encoding.UTF8.GetBytes(style));
        _mentions = new(arena);
    }

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        new Dot(context, arena).ReadGraphs();
    }

    private void ReadGraphs()
    {
        _lexer.Next();
        while (_lexer.Token != DotToken.End)
            ReadGraph();
        _edges.Finish(_nodes.Commit());
    }

    private void ReadGraph()
    {
        _rowOf.Clear();
        _strict = Accept(DotToken.Strict);
        _directed = Accept(DotToken.Digraph);
        if (!_directed)
            Expect(DotToken.Graph, "`graph` or `digraph`");
        Accept(DotToken.Id);
        ReadBody(new Scope(parent: null, depth: 0));

        _context.NoteOnce(_directed ? "directed" : "undirected");
    }

    private void ReadBody(Scope scope)
    {
        if (scope.Depth > DeepestNesting)
            throw _lexer.Error($"subgraphs nest deeper than the limit of {DeepestNesting}. Flatten them.");
        long start = _mentions.Length;
        Expect(DotToken.OpenBrace, "{");
        while (!Accept(DotToken.CloseBrace))
        {
            if (_lexer.Token is DotToken.Graph or DotToken.Node or DotToken.Edge)
                ReadDefaults(scope);
            else if (!Accept(DotToken.Semicolon))
                ReadStatement(scope);
        }

        scope.Stretches.Add(MentionsSince(start));
    }

    /// <summary>Reads a statement such as <c>edge [weight=2]</c>.</summary>
    private void ReadDefaults(Scope scope)
    {
        var kind = _lexer.Token;
        _lexer.Next();
        if (_lexer.Token != DotToken.OpenBracket)
            throw Unexpected("[");
        var set = ReadAttributes(isEdge: kind == DotToken.Edge);
        if (kind == DotToken.Edge)
            scope.OwnEdge = set.Over(scope.OwnEdge);
        else if (kind == DotToken.Node)
            scope.OwnNode = set.Over(scope.OwnNode);
    }

    /// <summary>Reads some nodes, a subgraph, a chain of edges between such ends, or a graph attribute.</summary>
    private void ReadStatement(Scope scope)
    {
        List<List<Stretch>> ends = [];
        bool isSubgraph = _lexer.Token != DotToken.Id;
        do
        {
            var end = _lexer.Token == DotToken.Id ? ReadNodes(scope, mayAssign: ends.Count == 0) : ReadSubgraph(scope);
            if (end == null)
                return;
            ends.Add(end);
        } while (AcceptEdgeMark());

        long line = _lexer.Line;
        var given = ReadAttributes(isEdge: ends.Count > 1);
        for (int i = 1; i < ends.Count; i++)
            Connect(ends[i - 1], ends[i], given, scope.Edge, line);
        if (ends.Count == 1 && !isSubgraph && given.Label != null)
        {
            foreach (int node in NodesOf(ends[0]))
                SetDisplay(node, given.Label);
        }
    }

    /// <summary>Takes the edge mark of this kind of graph, and refuses that of the other kind.</summary>
    private bool AcceptEdgeMark()
    {
        if (_lexer.Token == (_directed ? DotToken.Dashes : DotToken.Arrow))
        {
            string rule = _directed ? "digraph are written ->" : "graph are written --";
            throw _lexer.Error($"the edges of a {rule}. Mend this one, or the graph's kind.");
        }

        return Accept(_directed ? DotToken.Arrow : DotToken.Dashes);
    }

    /// <summary>Reads a subgraph, and returns its stretches of mentions.</summary>
    private List<Stretch> ReadSubgraph(Scope scope)
    {
        bool hasKeyword = Accept(DotToken.Subgraph);
        if (!hasKeyword && _lexer.Token != DotToken.OpenBrace)
            throw Unexpected("a node, a subgraph or }");
        string? name = _lexer.Token == DotToken.Id ? Encoding.UTF8.GetString(TakeId()) : null;
        var inner = scope.Child(name);
        if (name == null || _lexer.Token == DotToken.OpenBrace)
            ReadBody(inner);
        return inner.Stretches;
    }

    /// <summary>
    /// Reads a list of nodes, and returns its stretch of mentions. Null means that it was a graph attribute instead.
    /// </summary>
    private List<Stretch>? ReadNodes(Scope scope, bool mayAssign)
    {
        long start = _mentions.Length;
        do
        {
            byte[] id = TakeId();
            if (mayAssign && start == _mentions.Length && Accept(DotToken.EqualsSign))
            {
                Expect(DotToken.Id, "a value");
                return null;
            }

            Mention(id, scope);
            SkipPort();
        } while (Accept(DotToken.Comma));
        return [MentionsSince(start)];
    }

    private void Mention(byte[] id, Scope scope)
    {
        // No name is empty, so the empty id is named as it is written.
        if (id.Length == 0)
            id = [.. "\"\""u8];
        int known = _nodes.Ids.Count;
        int node = _nodes.Ids.Intern(id);
        bool isNew = node == known;
        if (isNew && scope.Node.Label is { } label)
            SetDisplay(node, label);
        _mentions.Add(node);
    }

    /// <summary>Passes over a port and a compass point, as in <c>a:p:nw</c>.</summary>
    private void SkipPort()
    {
        for (int part = 0; part < 2; part++)
        {
            if (!Accept(DotToken.Colon))
                return;
            Expect(DotToken.Id, "a port");
        }
    }

    private Stretch MentionsSince(long start) => new(start, _mentions.Length - start);

    private Attributes ReadAttributes(bool isEdge)
    {
        Attributes set = default;
        while (Accept(DotToken.OpenBracket))
        {
            while (!Accept(DotToken.CloseBracket))
                ReadAttribute(ref set, isEdge);
        }

        return set;
    }

    private void ReadAttribute(ref Attributes set, bool isEdge)
    {
        ReadOnlySpan<byte> name = TakeId();
        Expect(DotToken.EqualsSign, "=");
        if (_lexer.Token != DotToken.Id)
            throw Unexpected("a value");
        if (!isEdge && name.SequenceEqual("label"u8))
            set.Label = _lexer.Text.ToArray();
        if (isEdge && name.SequenceEqual("key"u8))
            set.Key = Encoding.UTF8.GetString(_lexer.Text);
        if (isEdge && _styles.Find(name) < 0)
            set = set.With(_edges.Parse(name, _lexer.Text, _lexer.Line));
        _lexer.Next();
        if (_lexer.Token is DotToken.Comma or DotToken.Semicolon)
            _lexer.Next();
    }

    private void Connect(List<Stretch> tails, List<Stretch> heads, Attributes given, Attributes defaults, long line)
    {
        int[] sources = NodesOf(tails);
        int[] targets = NodesOf(heads);
        _groupEdges += ((long)sources.Length * targets.Length) - 1;
        if (_groupEdges > MostGroupEdges + (GroupEdgesPerMention * _mentions.Length))
        {
            throw _context.Input.Error(
                line,
                $"edges between groups of nodes pass the limit of {MessageText.Number(MostGroupEdges)}. "
                    + "Write them as an edge list."
            );
        }

        foreach (int from in sources)
        {
            foreach (int to in targets)
                AddEdge(from, to, given, defaults);
        }
    }

    /// <summary>Adds an edge. A repeat of one changes only the attributes that it gives itself.</summary>
    private void AddEdge(int from, int to, Attributes given, Attributes defaults)
    {
        bool mayRepeat = _strict || given.Key != null;
        string? key = _strict ? null : given.Key;
        var identity = _directed || from <= to ? (from, to, key) : (to, from, key);
        if (!mayRepeat || !_rowOf.TryGetValue(identity, out long row))
        {
            row = _edges.Add(from, to, bothWays: !_directed);
            if (mayRepeat)
                _rowOf.Add(identity, row);
            foreach (var value in defaults.Values ?? [])
                _edges.Set(row, value);
        }

        foreach (var value in given.Values ?? [])
            _edges.Set(row, value);
    }

    private int[] NodesOf(List<Stretch> stretches)
    {
        if (stretches is [{ Count: 1 } only])
            return [_mentions[only.Start]];

        // A named subgraph can be used again and again, so going over its mentions counts against the limit too.
        _groupEdges += stretches.Sum(stretch => stretch.Count + 1) / GroupEdgesPerMention;
        return [.. stretches.SelectMany(MentionsIn).Distinct()];
    }

    private int[] MentionsIn(Stretch stretch) => _mentions.Items.Slice(stretch.Start, stretch.Count).Span.ToArray();

    private void SetDisplay(int node, byte[] label)
    {
        string id = Encoding.UTF8.GetString(_nodes.Ids.Texts[node]);
        string display = Encoding.UTF8.GetString(label).Replace("\\N", id, StringComparison.Ordinal);
        _nodes.SetDisplay(node, Encoding.UTF8.GetBytes(display));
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

    private FastReachException Unexpected(string what)
    {
        if (_lexer.Token == DotToken.End)
            return _lexer.Error($"the file ends where {what} belongs. It may be cut off.");
        string found = _lexer.Text.IsEmpty ? "an edge" : MessageText.Quote(_lexer.Text);
        return _lexer.Error($"{found} stands where {what} belongs. Mend it; a name with punctuation needs quotes.");
    }

    /// <summary>A run of the mentions.</summary>
    private readonly record struct Stretch(long Start, long Count);

    /// <summary>What a list of attributes sets: a node's label, or an edge's key and values.</summary>
    private record struct Attributes(byte[]? Label, string? Key, AttributeValue[]? Values)
    {
        public readonly Attributes With(AttributeValue value)
        {
            if (value.Attribute == null)
                return this;
            var others = Array.FindAll(Values ?? [], other => other.Attribute != value.Attribute);
            return this with { Values = [.. others, value] };
        }

        public readonly Attributes Over(Attributes below)
        {
            var result = below with { Label = Label ?? below.Label };
            if (below.Values == null)
                return result with { Values = Values };
            foreach (var value in Values ?? [])
                result = result.With(value);
            return result;
        }
    }

    /// <summary>A graph or a subgraph. One that is opened again by its name keeps its nodes and defaults.</summary>
    private sealed class Scope(Scope? parent, int depth)
    {
        private Dictionary<string, Scope>? _named;

        public int Depth => depth;

        public List<Stretch> Stretches { get; } = [];

        public Attributes OwnEdge { get; set; }

        public Attributes OwnNode { get; set; }

        public Attributes Edge => OwnEdge.Over(parent?.Edge ?? default);

        public Attributes Node => OwnNode.Over(parent?.Node ?? default);

        public Scope Child(string? name)
        {
            if (name == null)
                return new(this, depth + 1);
            _named ??= [];
            if (!_named.TryGetValue(name, out var child))
            {
                child = new(this, depth + 1);
                _named[name] = child;
            }

            return child;
        }
    }
}
