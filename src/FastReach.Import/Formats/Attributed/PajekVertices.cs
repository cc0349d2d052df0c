using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Numbered;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The vertices of a Pajek network. They are numbered from 1 to their count, and need not be listed. But NetworkX
/// numbers a node by its attribute <c>id</c>, so a file that lists them all may give them any numbers.
/// </summary>
internal sealed class PajekVertices(ReadContext context, NumberedNodes lines, Arena arena, long count)
{
    private readonly DisplayNames _nodes = new(context, arena, areUsual: true);

    /// <summary>The numbers of the listed vertices, and their labels in the same order.</summary>
    private readonly NameBuilder _numbers = new(arena);
    private readonly TextListBuilder _labels = new(arena);

    /// <summary>The error for the first number that is outside the count, if there is one.</summary>
    private FastReachException? _outside;

    public long Count => count;

    /// <summary>Reads the line of one vertex.</summary>
    public void List(ReadOnlySpan<byte> line)
    {
        long number = NumberOf(NumberedNodes.Word(ref line));
        var label = PajekText.Take(ref line, lines);
        if (number < 1 || number > count)
            _outside ??= lines.Undeclared($"{number}", first: 1, count);

        int place = _numbers.Intern(context.Name($"{number}", lines.Line));
        if (place == _labels.Count)
        {
            _labels.Add(label.IsEmpty ? label : context.Name(label, lines.Line));
        }
        else if (!label.SequenceEqual(_labels.View[place]))
        {
            string both = $"{MessageText.Quote(_labels.View[place])} and {MessageText.Quote(label)}";
            throw lines.Error($"both {both} have the number {number}. Give each vertex its own.");
        }
    }

    /// <summary>Ends the list. The vertices are then the first nodes, in order.</summary>
    public void Define()
    {
        if (_outside != null && _numbers.Count != count)
            throw _outside;
        for (long number = 1; _outside == null && number <= count; number++)
        {
            context.Input.Job.AdvanceAtStride(number, total: 0);
            _nodes.Define(_nodes.Refer($"{number}", lines.Line), display: [], lines.Line);
        }

        for (int place = 0; place < _numbers.Count; place++)
            _nodes.Define(_nodes.Refer(_numbers.Texts[place], lines.Line), _labels.View[place], lines.Line);
    }

    /// <summary>The node that a word of an arc or an edge stands for.</summary>
    public int NodeOf(ReadOnlySpan<byte> word)
    {
        if (_outside != null)
            return _nodes.Refer($"{NumberOf(word)}", lines.Line);
        long number = lines.NodeNumber(word);
        return number >= 1 && number <= count ? (int)number - 1 : _nodes.Refer($"{number}", lines.Line);
    }

    /// <summary>Adds the nodes to the draft, and returns the draft's id for each.</summary>
    public Block<int> Commit()
    {
        _nodes.CountDefined("node");
        return _nodes.Commit();
    }

    private long NumberOf(ReadOnlySpan<byte> word) =>
        word is [(byte)'-', .. var digits] && NumberParser.TryWhole(digits, out long size)
            ? -size
            : lines.NodeNumber(word);
}
