using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Numbered;

/// <summary>Reads the lines of a format whose nodes are numbers, word by word.</summary>
internal sealed class NumberedNodes(ReadContext context) : IDisposable
{
    private const int LongestNumber = 20;

    private readonly Arena _arena = new();
    private readonly WeightParser _weights = new(leniency: context.Leniency);
    private Block<int> _ids;
    private long _first;

    /// <summary>The number of the line that was read last.</summary>
    public long Line => context.Window.Line - 1;

    /// <summary>Cuts the first word off a line; empty at its end.</summary>
    public static ReadOnlySpan<byte> Word(scoped ref ReadOnlySpan<byte> line)
    {
        int start = 0;
        while (start < line.Length && line[start] <= ' ')
            start++;
        int end = start;
        while (end < line.Length && line[end] > ' ')
            end++;
        var word = line[start..end];
        line = line[end..];
        return word;
    }

    /// <summary>The next line that is not blank or a comment, trimmed.</summary>
    public bool TryReadLine(ReadOnlySpan<byte> commentMarks, out ReadOnlySpan<byte> line)
    {
        while (context.Window.TryReadLine(out line))
        {
            line = line[System.Text.Ascii.Trim(line)];
            if (!line.IsEmpty && !commentMarks.Contains(line[0]))
                return true;
        }

        return false;
    }

    public long Whole(ReadOnlySpan<byte> word, string what) =>
        NumberParser.TryWhole(word, out long number) ? number : throw NotWhole(word, what);

    /// <summary>Reads a count of nodes, and refuses one past the limit before any memory is taken.</summary>
    public long NodeCount(ReadOnlySpan<byte> word)
    {
        long count = Whole(word, "the number of nodes");
        if (GraphLimits.ObjectToNodeCount(count) is { } objection)
            throw Error($"{objection}. Mend the count, or split the graph.");
        return count;
    }

    public long NodeNumber(ReadOnlySpan<byte> word) => Whole(word, "a node's number");

    /// <summary>Declares the nodes numbered from <paramref name="first"/> on.</summary>
    public void Declare(long first, long count)
    {
        var ids = new NativeList<int>(_arena);
        Span<byte> digits = stackalloc byte[LongestNumber];
        for (long number = first; number < first + count; number++)
        {
            if ((number & Job.Stride) == 0)
                context.Input.ReportProgress();
            number.TryFormat(digits, out int length);
            context.Draft.Nodes.InternInto(digits[..length], ids);
        }

        context.Draft.Nodes.Flush();
        _ids = ids.Items;
        _first = first;
    }

    /// <summary>The id of the declared node at a place, counting from 0.</summary>
    public int NodeAt(long place) => _ids[place];

    /// <summary>The id of a declared node.</summary>
    public int Node(ReadOnlySpan<byte> word)
    {
        long place = NodeNumber(word) - _first;
        if ((ulong)place >= (ulong)_ids.Length)
            throw Undeclared(MessageText.Quote(word), _first, _ids.Length);
        return _ids[place];
    }

    public double Weight(ReadOnlySpan<byte> word)
    {
        if (word.IsEmpty)
            throw Error("the weight is missing. The line may be cut off.");
        string? problem = _weights.Read(word, out double weight);
        context.NoteNegativeWeight(_weights.FirstNegative);
        return problem == null ? weight : throw Error(problem);
    }

    public void RequireEnd(ReadOnlySpan<byte> rest)
    {
        if (!rest.IsEmpty)
        {
            throw Error(
                $"{MessageText.Quote(rest.TrimStart((byte)' '))} follows the end of the entry. "
                    + "Remove it, or check the file's --format."
            );
        }
    }

    /// <summary>The error for a node that is not among those that the file declares.</summary>
    public FastReachException Undeclared(string quotedNode, long first, long count) =>
        Error(
            $"node {quotedNode} is outside the declared {first} to {first + count - 1}. Mend it, or the declared count."
        );

    public FastReachException Error(string problem) => context.Input.Error(Math.Max(1, Line), problem);

    public void Dispose() => _arena.Dispose();

    private FastReachException NotWhole(ReadOnlySpan<byte> word, string what)
    {
        if (word.IsEmpty)
            return Error($"{what} is missing. The line may be cut off.");
        if (word.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            return Error(
                $"{MessageText.Quote(word)} stands where {what} belongs. Mend it, or check the file's --format."
            );
        return Error($"{what} is {MessageText.Quote(word)}, which is past the limit. Mend it.");
    }
}
