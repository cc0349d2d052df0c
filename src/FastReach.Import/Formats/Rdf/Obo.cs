using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Numbered;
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
    private bool _isInTerm;
    private int _term;
    private string? _name;

    public static void Read(ReadContext context)
    {
        using var arena = new Arena();
        using var lines = new NumberedNodes(context);
        new Obo(context, lines, arena).Read();
    }

    /// <summary>A value without its comment and its trailing modifiers, and with its escapes undone.</summary>
    private static string Plain(ReadOnlySpan<byte> value)
    {
        var plain = new List<byte>();
        for (int i = 0; i < value.Length; i++)
        {
            bool startsWord = i == 0 || value[i - 1] == ' ';
            if (startsWord && (value[i] == '!' || (value[i] == '{' && value[i..].Contains((byte)'='))))
                break;
            if (value[i] == '\\' && i + 1 < value.Length)
                i++;
            plain.Add(value[i]);
        }

        return Encoding.UTF8.GetString([.. plain]).Trim();
    }

    private void Read()
    {
        while (lines.TryReadLine("!"u8, out var line))
        {
            int colon = line.IndexOf((byte)':');
            if (line[0] == '[' && line.Contains((byte)']'))
                StartStanza(isTerm: line.StartsWith("[Term]"u8));
            else if (colon < 0)
                throw lines.Error("a tag and its value belong here. The file is cut off, or needs another --format.");
            else if (_isInTerm)
                ReadTag(Encoding.UTF8.GetString(line[..colon]), line[(colon + 1)..]);
        }

        StartStanza(isTerm: false);
        _terms.CountDefined("term");
        context.Draft.Edges.AddAll(_edges, _terms.Commit().Span);
    }

    private void ReadTag(string tag, ReadOnlySpan<byte> value)
    {
        if (tag is not ("id" or "name" or "is_a" or "relationship"))
            return;
        string text = Plain(value);
        switch (tag, text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
        {
            case ("name", _):
                _name = text;
                break;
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
