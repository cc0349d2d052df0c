using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Numbered;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Rdf;

/// <summary>
/// The <c>obo</c> format: a term leads to its <c>is_a</c> and <c>relationship</c> targets, labelled with the relation.
/// Other stanzas and tags are passed over.
/// </summary>
internal sealed class Obo(ReadContext context, NumberedNodes lines, Arena arena)
{
    public const string Name = "obo";

    private const int NoId = -1;

    private readonly DisplayNames _terms = new(context, arena);
    private readonly RawEdgeList _edges = new(arena);

    /// <summary>The current term's targets and their labels. Its id need not come first.</summary>
    private readonly List<(int Target, int Label)> _targets = [];

    /// <summary>A line that goes on in the next, as far as it has been read.</summary>
    private readonly List<byte> _continued = [];
    private bool _isInTerm;
    private int _term;
    private string? _name;

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        using var lines = new NumberedNodes(context);
        new Obo(context, lines, arena).Read();
    }

    /// <summary>A backslash at the end of a line escapes the line break, unless it is escaped itself.</summary>
    private static bool IsContinued(ReadOnlySpan<byte> line) =>
        int.IsOddInteger(line.Length - line.TrimEnd((byte)'\\').Length);

    /// <summary>Whether a line is plainly a stanza's head or a tag, whatever the line above ends with.</summary>
    private static bool StartsEntry(ReadOnlySpan<byte> line)
    {
        var afterTag = line.TrimStart("abcdefghijklmnopqrstuvwxyz_-"u8);
        return afterTag.StartsWith(": "u8) || line is [(byte)'[', .., (byte)']'];
    }

    private void Read()
    {
        while (lines.TryReadLine("!"u8, out var line))
        {
            if (StartsEntry(line))
                EndContinuedLine();
            if (_continued.Count == 0 && !IsContinued(line))
                ReadLine(line);
            else
                Continue(line);
        }

        EndContinuedLine();
        StartStanza(isTerm: false);
        _terms.CountDefined("term");
        context.Draft.Edges.AddAll(_edges, _terms.Commit().Span);
    }

    private void Continue(ReadOnlySpan<byte> line)
    {
        if (_continued.Count + line.Length > TextWindow.LongestLine)
            throw lines.Error("the continued line is longer than the limit of a line. Shorten it.");

        // The backslash of the line above goes only now, so that one that continues nothing stays.
        if (_continued.Count > 0)
            _continued.RemoveAt(_continued.Count - 1);
        _continued.AddRange(line);
        if (!IsContinued(line))
            EndContinuedLine();
    }

    private void EndContinuedLine()
    {
        if (_continued.Count > 0)
            ReadLine([.. _continued]);
        _continued.Clear();
    }

    private void ReadLine(ReadOnlySpan<byte> line)
    {
        int colon = line.IndexOf((byte)':');
        if (line[0] == '[' && line.Contains((byte)']'))
            StartStanza(isTerm: line.StartsWith("[Term]"u8));
        else if (colon < 0)
            throw lines.Error("a tag and its value belong here. The file is cut off, or needs another --format.");
        else if (_isInTerm)
            ReadTag(Encoding.UTF8.GetString(line[..colon]).TrimEnd(), line[(colon + 1)..]);
    }

    private void ReadTag(string tag, ReadOnlySpan<byte> utf8)
    {
        if (tag is not ("id" or "name" or "is_a" or "relationship"))
            return;
        string value = Encoding.UTF8.GetString(utf8);
        if (tag == "name")
        {
            _name = OboValue.Text(value);
            return;
        }

        string[] words = OboValue.Words(value);
        string text = string.Join(' ', words);
        switch (tag, words)
        {
            case ("id", _) when _term == NoId:
                _term = _terms.Refer(text, lines.Line);
                break;
            case ("is_a", [var target]):
                AddTarget(tag, target);
                break;
            case ("relationship", [var relation, var target]):
                AddTarget(relation, target);
                break;
            default:
                throw lines.Error(
                    $"the {tag} {MessageText.Quote(text)} is cut off, repeated, or has too many words. Mend it."
                );
        }
    }

    private void AddTarget(string relation, string target) =>
        _targets.Add((_terms.Refer(target, lines.Line), context.Draft.Label(context.Name(relation, lines.Line))));

    /// <summary>Ends the stanza before, too.</summary>
    private void StartStanza(bool isTerm)
    {
        if (_isInTerm && _term == NoId)
            throw lines.Error("the term that ends here has no id. The file is cut off, or needs one added.");
        if (_isInTerm)
            _terms.Define(_term, _name, lines.Line);
        foreach (var (target, label) in _targets)
            _edges.Add(_term, target, label: label);
        _targets.Clear();
        _isInTerm = isTerm;
        _term = NoId;
        _name = null;
    }
}
