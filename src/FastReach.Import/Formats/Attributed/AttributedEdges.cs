using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The edges of a format that gives them named attributes. Which attribute is the weight and which the label is settled
/// at the end, by <see cref="ColumnResolver"/>, as it is for the headings of a table.
/// </summary>
/// <param name="context">The file.</param>
/// <param name="arena">Holds the edges.</param>
/// <param name="columns">The picks, with a weight and a label among their roles.</param>
internal sealed class AttributedEdges(ReadContext context, Arena arena, ColumnResolver columns)
{
    /// <summary>Past this many names, an attribute counts only if it could be the weight or the label.</summary>
    private const int MostNames = 1000;

    /// <summary>
    /// Each kept attribute takes memory for every edge, and no file needs this many spellings of two.
    /// </summary>
    private const int MostKept = 32;

    private readonly RawEdgeList _ends = new(arena);
    private readonly NativeList<Direction> _directions = new(arena);
    private readonly NameBuilder _names = new(arena);
    private readonly NameBuilder _labels = new(arena);
    private readonly List<EdgeAttribute> _attributes = [];
    private readonly ColumnRole _weight = ColumnRole.Weight;
    private int _kept;
    private bool _isUndirected;

    /// <summary>For a format that is no table, and so has only these two roles to pick.</summary>
    public AttributedEdges(ReadContext context, Arena arena, ColumnRole? weight = null)
        : this(
            context,
            arena,
            new ColumnResolver([weight ?? ColumnRole.Weight, ColumnRole.Label], context.Options.Columns)
        ) => _weight = weight ?? ColumnRole.Weight;

    private enum Direction : byte
    {
        OfGraph,
        OneWay,
        BothWays,
    }

    public long Count => _ends.Count;

    /// <summary>Makes every edge run both ways that has no direction of its own.</summary>
    public void MakeUndirected() => _isUndirected = true;

    /// <summary>Gives an edge a direction of its own, which outweighs that of the graph.</summary>
    public void SetDirection(long row, bool bothWays) =>
        _directions[row] = bothWays ? Direction.BothWays : Direction.OneWay;

    /// <summary>Says how many edges there are of each kind, as in "2 directed and 1 undirected link".</summary>
    public string CountByDirection(string noun)
    {
        long undirected = 0;
        for (long row = 0; row < Count; row++)
            undirected += RunsBothWays(row) ? 1 : 0;
        if (undirected == 0)
            return MessageText.Count(Count, $"directed {noun}");
        string directed = undirected == Count ? "" : $"{MessageText.Number(Count - undirected)} directed and ";
        return directed + MessageText.Count(undirected, $"undirected {noun}");
    }

    /// <summary>Reads a value of a format that has only decimal points, and sets it on an edge.</summary>
    public void Set(long row, string name, ReadOnlySpan<byte> text, bool isNumber, long line)
    {
        var value = isNumber ? NumberParser.Plain(text) : text;
        if (value.Contains((byte)0))
            value = context.Name(value, line);
        Set(row, Parse(Encoding.UTF8.GetBytes(name), value, line));
    }

    /// <summary>Gives an edge its ends, in a format whose attributes may come before them.</summary>
    public void SetEnds(long row, int from, int to)
    {
        _ends.Ends[2 * row] = from;
        _ends.Ends[(2 * row) + 1] = to;
    }

    /// <summary>Adds an edge and returns its row.</summary>
    public long Add(int from, int to, bool bothWays)
    {
        _ends.Add(from, to);
        _directions.Add(bothWays ? Direction.BothWays : Direction.OneWay);
        return _ends.Count - 1;
    }

    /// <summary>Adds an edge with the graph's direction and no ends yet, and returns its row.</summary>
    public long AddBlank()
    {
        _ends.Add(0, 0);
        _directions.Add(Direction.OfGraph);
        return _ends.Count - 1;
    }

    /// <summary>Whether an attribute could be the weight or the label.</summary>
    public bool Wants(string name) => columns.MaySuit(_weight, name) || columns.MaySuit(ColumnRole.Label, name);

    /// <summary>Reads a value, which can then be set on any number of edges.</summary>
    public AttributeValue Parse(ReadOnlySpan<byte> name, ReadOnlySpan<byte> text, long line)
    {
        if (AttributeOf(name, line) is not { } attribute)
            return default;
        var number = text[Ascii.Trim(text)];
        if (!attribute.HasText && !number.IsEmpty && !NumberParser.MarksMissing(number))
        {
            attribute.HasText = !NumberParser.TryReal(number, out _);
            attribute.HasNumber |= !attribute.HasText;
        }

        if (attribute.Parser == null && attribute.Labels == null)
            return default;
        double weight = 1;
        if (attribute.BadWeight == null && attribute.Parser?.Read(number, out weight) is { } problem)
            attribute.BadWeight = context.Input.Error(line, problem);
        if (text.Length > GraphLimits.NameBytes)
            throw context.Input.Error(line, ReadContext.NameTooLong);
        int label = attribute.Labels == null || text.IsEmpty ? 0 : _labels.Intern(text) + 1;
        return new(attribute, weight, label);
    }

    public void Set(long row, AttributeValue value)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(row, _ends.Count);
        value.Attribute?.Set(row, value);
    }

    /// <summary>Picks the weight and the label, and adds the edges to the draft.</summary>
    /// <param name="nodeMap">The draft's id of each node; empty if the edges were given by those.</param>
    public void Finish(Block<int> nodeMap = default)
    {
        var weight = Usable(Choose(_weight, taken: Picked(ColumnRole.Label)));
        if (weight == null)
            WarnOfMissingWeights();
        var label = Choose(ColumnRole.Label, taken: weight);
        Report(weight, label);

        var draft = context.Draft;
        var texts = _labels.Texts;
        var draftLabels = arena.New<int>(texts.Count + 1L);
        for (long row = 0; row < _ends.Count; row++)
        {
            int from = nodeMap.IsEmpty ? _ends.Source(row) : nodeMap[_ends.Source(row)];
            int to = nodeMap.IsEmpty ? _ends.Target(row) : nodeMap[_ends.Target(row)];
            double cost = weight?.WeightOf(row) ?? 1;
            int own = label?.LabelOf(row) ?? 0;
            if (own != 0 && draftLabels[own] == 0)
                draftLabels[own] = draft.Label(texts[own - 1]);
            draft.Edges.Add(from, to, cost, draftLabels[own]);
            if (RunsBothWays(row) && from != to)
                draft.Edges.Add(to, from, cost, draftLabels[own]);
        }
    }

    private bool RunsBothWays(long row) =>
        _directions[row] == Direction.BothWays || (_directions[row] == Direction.OfGraph && _isUndirected);

    private EdgeAttribute? AttributeOf(ReadOnlySpan<byte> utf8, long line)
    {
        int known = _names.Find(utf8);
        if (known >= 0)
            return _attributes[known];
        string name = Encoding.UTF8.GetString(utf8);
        bool mayWeigh = columns.MaySuit(_weight, name);
        bool mayLabel = columns.MaySuit(ColumnRole.Label, name);
        if (!mayWeigh && !mayLabel && _attributes.Count >= MostNames)
            return null;
        _kept += mayWeigh || mayLabel ? 1 : 0;
        if (_kept > MostKept)
        {
            string problem = $"more than {MostKept} attributes could be the weight or the label.";
            throw context.Input.Error(line, $"{problem} Pick them with --columns.");
        }
        _names.Intern(utf8);
        _attributes.Add(
            new(name)
            {
                Parser = mayWeigh ? new(leniency: context.Leniency) : null,
                Weights = mayWeigh ? new(arena) : null,
                Labels = mayLabel ? new(arena) : null,
            }
        );
        return _attributes[^1];
    }

    private EdgeAttribute? Picked(ColumnRole role) => columns.PickOf(role) == null ? null : Choose(role, taken: null);

    /// <summary>
    /// The attribute of a role. Of several that suit it equally, only the one of its very name is taken.
    /// </summary>
    private EdgeAttribute? Choose(ColumnRole role, EdgeAttribute? taken)
    {
        string? pick = columns.PickOf(role);
        var present = _attributes.FindAll(attribute => pick != null || attribute.HasNumber || attribute.HasText);
        string[] names = [.. present.Select(attribute => attribute.Name)];
        int[] places = columns.Likeliest(role, names, taken: [present.IndexOf(taken!)]);
        var best = places.Select(place => present[place]).ToList();
        if (best.Count == 0 && !string.IsNullOrEmpty(pick))
        {
            string listed = string.Join(", ", names.Select(name => MessageText.Quote(name)));
            string others = names.Length == 0 ? "They have none" : $"They have {listed}";
            throw context.Input.Error(
                $"no edge has an attribute {MessageText.Quote(pick)}. {others}: check --columns."
            );
        }

        if (best.Count <= 1)
            return best.FirstOrDefault();
        var chosen = best.Find(attribute => attribute.Name == role.Name);
        chosen ??= best.Find(attribute => attribute.IsCalled(role.Name));

        // Weights that were passed over get their warning from the question that would use them.
        if (role != _weight || (chosen != null && !context.Options.WeightsAreOptional))
            WarnOfTie(role, best[0].Name, best[1].Name, chosen);
        return chosen;
    }

    private void WarnOfTie(ColumnRole role, string first, string second, EdgeAttribute? chosen)
    {
        string Pick(string name) => MessageText.Option("--columns", $"{role.Name}={name}");
        string tie = $"both {MessageText.Quote(first)} and {MessageText.Quote(second)} could be the {role.Name}";
        string outcome = chosen == null ? "neither is read" : $"{MessageText.Quote(chosen.Name)} is read";
        context.Warn($"{tie}, and {outcome}. Give {Pick(first)} or {Pick(second)}.");
    }

    /// <summary>
    /// A bad weight is an error where the attribute surely is the weight, and else shows that it is none.
    /// </summary>
    private EdgeAttribute? Usable(EdgeAttribute? weight)
    {
        if (weight?.BadWeight is not { } bad)
            return weight;
        if (columns.PickOf(_weight) != null || weight.IsCalled(_weight.Name))
            throw bad;
        if (weight.HasNumber)
            WarnOfIgnored(weight.Name, bad);
        return null;
    }

    /// <summary>An attribute with only marks such as n/a is never chosen, even if it is called weight.</summary>
    private void WarnOfMissingWeights()
    {
        if (_attributes.Find(attribute => attribute.IsCalled(_weight.Name)) is { BadWeight: { } bad } weight)
            WarnOfIgnored(weight.Name, bad);
    }

    private void WarnOfIgnored(string name, FastReachException bad)
    {
        string outcome = $"For now, {MessageText.Quote(name)} is ignored.";
        if (!context.Options.WeightsAreOptional)
            context.Warn(new FastReachException(bad.Kind, $"{bad.Message} {outcome}"));
    }

    private void Report(EdgeAttribute? weight, EdgeAttribute? label)
    {
        context.NoteNegativeWeight(weight?.Parser!.FirstNegative);
        if (weight != null)
            context.Note($"weight in {MessageText.Quote(weight.Name)}");
        if (label != null)
            context.Note($"label in {MessageText.Quote(label.Name)}");

        // Drawings often give an edge's weight as its label, so a numeric label counts too, unless it was picked.
        bool lacksWeight = weight == null && !context.Picks.HasNoWeight;
        bool labelIsPicked = columns.PickOf(ColumnRole.Label) != null;
        foreach (var attribute in _attributes)
        {
            bool isSpokenFor = attribute == weight || (attribute == label && labelIsPicked);
            if (isSpokenFor || Headings.IsOfRowKey(attribute.Name) || attribute.Name.Contains(','))
                continue;
            bool asWeight = lacksWeight && attribute.IsNumeric && attribute.BadWeight == null;
            if (asWeight || (label == null && (attribute.HasText || attribute.HasNumber)))
                context.PassOver(attribute.Name, asWeight);
        }
    }
}
