using System.Text;
using FastReach.Arrays;
using FastReach.Import.Formats.Numbered;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The <c>pajek</c> format: numbered vertices with labels, then arcs, edges both ways, lists of either, or a matrix. A
/// third number is the weight. A line's <c>l</c>, or else the name of its relation, is its label. A project's
/// partitions and vectors are passed over.
/// </summary>
internal sealed class Pajek(ReadContext context, NumberedNodes lines, Arena arena)
{
    public const string Name = "pajek";

    private readonly DisplayNames _nodes = new(context, arena, areUsual: true);
    private readonly AttributedEdges _edges = new(context, arena);
    private readonly Dictionary<long, byte[]> _relationNames = [];
    private Section _section = Section.None;
    private bool _bothWays;
    private byte[] _relation = [];

    /// <summary>Null until the vertices have been declared.</summary>
    private long? _vertexCount;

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

    private long MatrixWidth => _vertexCount!.Value - _firstMode;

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
                    throw lines.Error("a line such as *Vertices 10 belongs here. Check the file's --format.");
                case Section.Vertices:
                    ReadVertex(line);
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
        _nodes.CountDefined("node");
        context.Note(MessageText.Count(_edges.Count, "line"));
        _edges.Finish(_nodes.Commit());
    }

    private void StartSection(ReadOnlySpan<byte> line)
    {
        EndSection();
        string word = Encoding.UTF8.GetString(NumberedNodes.Word(ref line)).ToUpperInvariant();

        // What is passed over has a line of vertices of its own.
        if (word == "*VERTICES" && _section == Section.Other)
            return;
        if (word is "*NETWORK" or "*VERTICES" && _vertexCount != null)
            throw lines.Error("a second network starts here. Give each as a file of its own.");
        _bothWays = word.StartsWith("*EDGES", StringComparison.Ordinal);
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
        if (_section == Section.Matrix && _cells < MatrixCells)
            throw lines.Error("the matrix has too few cells for the vertices. The file may be cut off.");
    }

    private void DeclareVertices(ReadOnlySpan<byte> line)
    {
        _vertexCount = lines.NodeCount(NumberedNodes.Word(ref line));
        if (NumberParser.TryWhole(NumberedNodes.Word(ref line), out long firstMode) && firstMode < _vertexCount)
            _firstMode = firstMode;
        for (long number = 1; number <= _vertexCount; number++)
        {
            context.Input.Job.AdvanceAtStride(number, total: 0);
            _nodes.Define(NodeOf(number), display: [], lines.Line);
        }
    }

    /// <summary>Reads what may follow a section's word: <c>:2 "likes"</c>.</summary>
    private void StartRelation(ReadOnlySpan<byte> line)
    {
        if (_vertexCount == null)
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

    private void ReadVertex(ReadOnlySpan<byte> line)
    {
        long number = lines.NodeNumber(NumberedNodes.Word(ref line));
        if (number < 1 || number > _vertexCount)
            throw lines.Undeclared($"{number}", first: 1, _vertexCount!.Value);
        _nodes.Define(NodeOf(number), Token(ref line), lines.Line);
    }

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        var first = NumberedNodes.Word(ref line);
        byte[] relation = _relation;
        if (first is [.. var digits, (byte)':'])
        {
            relation = RelationName(lines.Whole(digits, "the number of a relation"));
            first = NumberedNodes.Word(ref line);
        }

        long row = Add(lines.NodeNumber(first), lines.NodeNumber(NumberedNodes.Word(ref line)), relation);
        var word = Token(ref line);
        if (word is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.', ..])
        {
            _edges.Set(row, "weight", word, isNumber: true, lines.Line);
            word = Token(ref line);
        }

        // The rest are keys with their values. Those of one letter say how to draw the line, and only its label counts.
        for (; !word.IsEmpty; word = Token(ref line))
        {
            var value = Token(ref line);
            if (word.Length > 2 || word is [(byte)'l'])
                _edges.Set(
                    row,
                    word is [(byte)'l'] ? "label" : Encoding.UTF8.GetString(word),
                    value,
                    isNumber: false,
                    lines.Line
                );
        }
    }

    private void ReadList(ReadOnlySpan<byte> line)
    {
        long from = lines.NodeNumber(NumberedNodes.Word(ref line));
        while (!line.IsEmpty)
            Add(from, lines.NodeNumber(NumberedNodes.Word(ref line)), _relation);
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
            long row = Add((_cells / MatrixWidth) + 1, _firstMode + (_cells % MatrixWidth) + 1, _relation);
            _edges.Set(row, "weight", cell, isNumber: true, lines.Line);
        }
    }

    private long Add(long from, long to, byte[] relation)
    {
        long row = _edges.Add(NodeOf(from), NodeOf(to), _bothWays);
        if (relation.Length > 0)
            _edges.Set(row, "label", relation, isNumber: false, lines.Line);
        return row;
    }

    /// <summary>The declared vertices are the first nodes, in order.</summary>
    private int NodeOf(long number)
    {
        bool isDeclared = number >= 1 && number <= Math.Min(_vertexCount!.Value, _nodes.Ids.Count);
        return isDeclared ? (int)number - 1 : _nodes.Refer($"{number}", lines.Line);
    }

    /// <summary>Cuts off a word, or a text in quotes.</summary>
    private ReadOnlySpan<byte> Token(scoped ref ReadOnlySpan<byte> line)
    {
        line = line.TrimStart(" \t"u8);
        if (line is not [(byte)'"', .. var rest])
            return NumberedNodes.Word(ref line);
        int close = rest.IndexOf((byte)'"');
        if (close < 0)
            throw lines.Error("a quote does not close. The line may be cut off.");
        line = rest[(close + 1)..];
        return rest[..close];
    }
}
