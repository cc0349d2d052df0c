using System.Text;
using FastReach.Import.Detection;
using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// The declared sets of ids that a table's sources and targets come from. The same id in two sets is two nodes: the set
/// that has it first keeps the plain name, and any other gets <c>ID (SET)</c>.
/// </summary>
/// <param name="Source">The set of the sources.</param>
/// <param name="Target">The set of the targets.</param>
/// <param name="Declaration">Where the file says so.</param>
internal sealed record IdSpaces(string Source, string Target, string Declaration)
{
    private long _renamed;
    private string _example = "";

    public static IdSpaces? Of(TableLayout layout, ColumnMap? map, CommentPreamble preamble)
    {
        if (preamble.KonectKind == "bip")
            return new("left", "right", "`% bip`");
        if (map == null || !layout.HasHeader)
            return null;
        string? SpaceOf(ColumnRole end) => Headings.IdSpace(layout.Header.ElementAtOrDefault(map[end]) ?? "");
        string? source = SpaceOf(ColumnRole.Source);
        string? target = SpaceOf(ColumnRole.Target);
        const string Unnamed = "global";
        return source == null && target == null ? null : new(source ?? Unnamed, target ?? Unnamed, "the header");
    }

    /// <summary>The node of an id in one of the sets.</summary>
    public int Claim(ReadContext context, Owners owners, string space, ReadOnlySpan<byte> id)
    {
        int node = context.Draft.Nodes.Intern(id);
        string owner = owners.Claim(node, space);
        if (owner == space)
            return node;
        byte[] name = [.. id, .. Encoding.UTF8.GetBytes($" ({space})")];
        if (_renamed == 0)
            _example =
                $"{MessageText.Quote(id)} is the one in {MessageText.Quote(owner)}, and "
                + $"{MessageText.Quote(name)} is the other";
        _renamed++;
        return context.Draft.Nodes.Intern(name);
    }

    public void Report(ReadContext context)
    {
        context.Note("kept apart", _renamed, "id", " that two sets share");
        if (_renamed == 0)
            return;
        string common =
            $"{Declaration} declares separate sets of ids, which have {MessageText.Number(_renamed)} in common.";
        context.WarnUnlessFormatIsGiven($"{common} Each is two nodes: {_example}.");
    }

    /// <summary>The set that each node of a draft belongs to, across all its inputs.</summary>
    internal sealed class Owners
    {
        private readonly List<string?> _spaceOf = [];

        /// <summary>Gives a node to a set unless another has it, and returns the one that has.</summary>
        public string Claim(int node, string space)
        {
            while (_spaceOf.Count <= node)
                _spaceOf.Add(null);
            _spaceOf[node] ??= space;
            return _spaceOf[node]!;
        }
    }
}
