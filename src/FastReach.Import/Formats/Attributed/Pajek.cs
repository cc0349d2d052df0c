using System.Text;
using FastReach.Arrays;
using FastReach.Import.Formats.Numbered;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>pajek</c> format: numbered vertices with labels, then arcs, edges both ways, lists of either, or a matrix. A
/// third number is the weight. A line's <c>l</c>, or else the name of its relation, is its label. A title, and
/// a project's partitions and vectors, are passed over.
/// </summary>
internal sealed class Pajek(ReadContext context, NumberedNodes lines, Arena arena)
{
    public const string Name = "pajek";

    /// <summary>As many as the format's signature looks past.</summary>
    private const int MostTitleLines = 10;

    private readonly AttributedEdges _edges = new(context, arena);
    private readonly Dictionary<long, byte[]> _relationNames = [];
    private Section _section = Section.None;
    private bool _bothWays;
    private byte[] _relation = [];

    /// <summary>Null until the vertices have been declared.</summary>
    private PajekVertices? _vertices;
    private int _titleLines;

    /// <summary>
    /// In a network of two modes, the vertices of the first. They are a matrix's rows, and the rest its columns.
    /// </summary>
    private long _firstMode;

    /// <summary>The cells of the current matrix that have been read.</summary>
    private long _cells;

    private enum Section
    {
        None,
        Vertices,
        Lines,
        Lists,
        Matrix,
        Other,
    }

    private PajekVertices Vertices => _vertices ?? throw NoVertices();

    private long MatrixWidth => Vertices.Count - _firstMode;

    private long MatrixCells => MatrixWidth * (_firstMode > 0 ? _firstMode : MatrixWidth);

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        using var lines = new NumberedNodes(context);
        new Pajek(context, lines, arena).Read();
    }

    private void Read()
    {
        while (lines.TryReadLine("%"u8, out var line))
        {
            switch (_section)
            {
                case var _ when line[0] == '*':
                    StartSection(line);
                    break;
                case Section.None:
                    SkipTitle(line);
                    break;
                case Section.Vertices:
                    Vertices.List(line);
                    break;
                case Section.Lines:
                    ReadLine(line);
                    break;
                case Section.Lists:
                    ReadList(line);
                    break;
                case Section.Matrix:
                    ReadCells(line);
                    break;
            }
        }

        EndSection();
        var nodes = Vertices.Commit();
        context.Note(MessageText.Count(_edges.Count, "line"));
        context.Note("skipped", _titleLines, "title line");
        _edges.Finish(nodes);
    }

    /// <summary>A line that starts with two numbers could be an arc, and is no title.</summary>
    private void SkipTitle(ReadOnlySpan<byte> line)
    {
        var first = NumberedNodes.Word(ref line);
        var second = NumberedNodes.Word(ref line);
        _titleLines++;
        if (
            _titleLines > MostTitleLines
            || (NumberParser.TryWhole(first, out _) && NumberParser.TryWhole(second, out _))
        )
            throw NoVertices();
    }

    private FastReachException NoVertices() =>
        lines.Error("a line such as *Vertices 10 belongs here. Check the file's --format.");

    private void StartSection(ReadOnlySpan<byte> line)
    {
        EndSection();
        string word = Encoding.UTF8.GetString(NumberedNodes.Word(ref line)).ToUpperInvariant();

        // What is passed over has a line of vertices of its own.
        if (word == "*VERTICES" && _section == Section.Other)
            return;
        if (word is "*NETWORK" or "*VERTICES" && _vertices != null)
            throw lines.Error("a second network starts here. Give each as a file of its own.");

        // A matrix of two modes has one cell for each pair, and so holds edges.
        _bothWays = word is "*EDGES" or "*EDGESLIST" || (word == "*MATRIX" && _firstMode > 0);
        _cells = 0;
        _section = word switch
        {
            "*NETWORK" => Section.None,
            "*VERTICES" => Section.Vertices,
            "*ARCS" or "*EDGES" => Section.Lines,
            "*ARCSLIST" or "*EDGESLIST" => Section.Lists,
            "*MATRIX" => Section.Matrix,
            "*PARTITION" or "*VECTOR" or "*PERMUTATION" or "*CLUSTER" or "*HIERARCHY" => Section.Other,
            _ => throw lines.Error(
                $"the section {MessageText.Quote(word)} is not read. Save the network with only vertices, "
                    + "arcs and edges."
            ),
        };
        if (_section == Section.Vertices)
            DeclareVertices(line);
        else if (_section is Section.Lines or Section.Lists or Section.Matrix)
            StartRelation(line);
    }

    private void EndSection()
    {
        if (_section == Section.Vertices)
            Vertices.Define();
        if (_section == Section.Matrix && _cells < MatrixCells)
            throw lines.Error("the matrix has too few cells for the vertices. The file may be cut off.");
    }

    private void DeclareVertices(ReadOnlySpan<byte> line)
    {
        _vertices = new(context, lines, arena, count: lines.NodeCount(NumberedNodes.Word(ref line)));
        if (NumberParser.TryWhole(NumberedNodes.Word(ref line), out long firstMode) && firstMode < _vertices.Count)
            _firstMode = firstMode;
    }

    /// <summary>Reads what may follow a section's word: <c>:2 "likes"</c>.</summary>
    private void StartRelation(ReadOnlySpan<byte> line)
    {
        if (_vertices == null)
            throw lines.Error("the lines come before *Vertices. Put that first.");
        _relation = [];
        if (NumberedNodes.Word(ref line) is not [(byte)':', .. var digits])
            return;
        long number = lines.Whole(digits, "the number of a relation");
        if (Token(ref line) is { IsEmpty: false } name)
            _relationNames[number] = [.. name];
        _relation = RelationName(number);
    }

    private byte[] RelationName(long number) =>
        _relationNames.GetValueOrDefault(number) ?? Encoding.UTF8.GetBytes($"{number}");

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        var first = NumberedNodes.Word(ref line);
        byte[] relation = _relation;
        if (first is [.. var digits, (byte)':'])
        {
            relation = RelationName(lines.Whole(digits, "the number of a relation"));
            first = NumberedNodes.Word(ref line);
        }

        long row = Add(Vertices.NodeOf(first), Vertices.NodeOf(NumberedNodes.Word(ref line)), relation);
        var word = Token(ref line);
        if (PajekText.StartsAsNumber(word) || NumberParser.TryReal(word, out _))
        {
            _edges.Set(row, "weight", word, isNumber: true, lines.Line);
            word = Token(ref line);
        }

        // The rest are keys with their values. Those of one or two letters say how to draw the line.
        for (; !word.IsEmpty; word = Token(ref line))
        {
            string key = word is [(byte)'l'] ? "label" : Encoding.UTF8.GetString(word);
            var value = Token(ref line);
            if (key.Length > 2 || (context.Options.Columns != null && _edges.Wants(key)))
                _edges.Set(row, key, value, isNumber: false, lines.Line);
        }
    }

    private void ReadList(ReadOnlySpan<byte> line)
    {
        int from = Vertices.NodeOf(NumberedNodes.Word(ref line));
        while (!line.IsEmpty)
            Add(from, Vertices.NodeOf(NumberedNodes.Word(ref line)), _relation);
    }

    private void ReadCells(ReadOnlySpan<byte> line)
    {
        for (; !line.IsEmpty; _cells++)
        {
            var cell = NumberedNodes.Word(ref line);
            if (_cells == MatrixCells)
                throw lines.Error("the matrix has too many cells for the vertices. Mend their number.");
            if (NumberParser.TryReal(cell, out double weight) && weight == 0)
                continue;
            int from = (int)(_cells / MatrixWidth);
            int to = (int)(_firstMode + (_cells % MatrixWidth));
            long row = Add(from, to, _relation);
            _edges.Set(row, "weight", cell, isNumber: true, lines.Line);
        }
    }

    private long Add(int from, int to, byte[] relation)
    {
        long row = _edges.Add(from, to, _bothWays);
        if (relation.Length > 0)
            _edges.Set(row, "label", relation, isNumber: false, lines.Line);
        return row;
    }

    private ReadOnlySpan<byte> Token(scoped ref ReadOnlySpan<byte> line) => PajekText.Take(ref line, lines);
}
