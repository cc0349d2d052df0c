using FastReach.Arrays;
using FastReach.Builders;

namespace FastReach.Import.Formats.Edges;

/// <summary>Moves a table that was read into a scratch draft to the real one, once its nodes are settled.</summary>
internal static class ScratchDraftMerger
{
    /// <param name="scratch">What was read.</param>
    /// <param name="context">Takes it.</param>
    /// <param name="counts">The line of counts to leave out, if there is one.</param>
    /// <param name="spaces">The sets of ids to keep apart, if there are any.</param>
    public static void Move(GraphDraft scratch, ReadContext context, CountLine? counts, IdSpaces? spaces)
    {
        var names = scratch.Nodes.Texts;
        var edges = scratch.Edges;
        var sources = scratch.Arena.New<int>(names.Count);
        var targets = spaces == null ? sources : scratch.Arena.New<int>(names.Count);
        if (spaces != null)
        {
            MapApart(scratch, context, spaces, sources, targets);
        }
        else
        {
            for (int node = 0; node < names.Count; node++)
            {
                bool isCount = node < counts?.Nodes && !counts.IsMentioned(scratch, node);
                if (!isCount)
                    sources[node] = context.Draft.Nodes.Intern(names[node]);
            }
        }

        var labelNames = scratch.Labels.Texts;
        var labels = scratch.Arena.New<int>(labelNames.Count + 1L);
        for (int label = 0; label < labelNames.Count; label++)
            labels[label + 1] = context.Draft.Label(labelNames[label]);
        for (long row = counts?.Edges ?? 0; row < edges.Count; row++)
        {
            int from = sources[edges.Source(row)];
            int to = targets[edges.Target(row)];
            context.Draft.Edges.Add(from, to, edges.Weight(row), labels[edges.Label(row)]);
        }
    }

    /// <summary>How often some rows mention a node, counted until there are enough.</summary>
    public static long CountMentions(RawEdgeList edges, long startRow, long endRow, int node, int enough)
    {
        // Pieces let the count stop early, and fit a span.
        const int Piece = 1 << 16;
        long count = 0;
        for (long at = 2 * startRow; at < 2 * endRow && count < enough; at += Piece)
            count += edges.Ends.Items.Slice(at, Math.Min(Piece, (2 * endRow) - at)).Span.Count(node);
        return count;
    }

    /// <summary>The sources claim their names first, so that it is always the target's that is renamed.</summary>
    private static void MapApart(
        GraphDraft scratch,
        ReadContext context,
        IdSpaces spaces,
        Block<int> sources,
        Block<int> targets
    )
    {
        var names = scratch.Nodes.Texts;
        var isSource = scratch.Arena.New<bool>(names.Count);
        var isTarget = scratch.Arena.New<bool>(names.Count);
        for (long row = 0; row < scratch.Edges.Count; row++)
        {
            isSource[scratch.Edges.Source(row)] = true;
            isTarget[scratch.Edges.Target(row)] = true;
        }

        var owners = context.Draft.Shared<IdSpaces.Owners>();
        for (int node = 0; node < names.Count; node++)
        {
            if (isSource[node] || !isTarget[node])
                sources[node] = spaces.Claim(context, owners, spaces.Source, names[node]);
        }

        for (int node = 0; node < names.Count; node++)
        {
            if (isTarget[node])
                targets[node] = spaces.Claim(context, owners, spaces.Target, names[node]);
        }

        spaces.Report(context);
    }
}
