using FastReach.Queries;
using FastReach.Search;

namespace FastReach.Tests.FrontEnds;

/// <summary>Makes questions whose filters and bounds really stand in the way.</summary>
internal sealed class Questions(Model model, Random random)
{
    private const int TargetsOfEachKind = 2;

    private enum Wall
    {
        None,
        WithGap,
        Closed,
    }

    /// <summary>A question for every mix of a label filter, a wall of avoided nodes and a bound on hops.</summary>
    public IEnumerable<Question> For(Algorithm algorithm)
    {
        bool[] filtersLabels = algorithm.Takes.HasFlag(SupportedOptions.Labels) ? [false, true] : [false];
        Wall[] walls = algorithm.Takes.HasFlag(SupportedOptions.Avoid) ? Enum.GetValues<Wall>() : [Wall.None];

        // A bound is a share of the hops to the furthest node.
        double?[] bounds = algorithm.Takes.HasFlag(SupportedOptions.MaxHops) ? [null, 0.1, 0.5] : [null];
        return from isFiltered in filtersLabels
            from wall in walls
            from bound in bounds
            select Make(isFiltered ? WithLabelFilter(algorithm) : new(algorithm), wall, bound);
    }

    /// <summary>
    /// Questions between packages, which have few pairs, and between patterns, which have thousands: each plain, under
    /// filters, and under a bound on hops.
    /// </summary>
    public IEnumerable<SetQuestion> BetweenSets(Algorithm algorithm)
    {
        bool[] globs = [false, true];
        foreach (bool glob in globs)
        {
            yield return MakeForSets(new(algorithm), glob, avoids: false);
            yield return MakeForSets(WithLabelFilter(algorithm), glob, avoids: true);
            yield return MakeForSets(new(algorithm) { MaxHops = 3 }, glob, avoids: random.Next(2) == 0);
        }
    }

    private SetQuestion MakeForSets(QueryPlan plan, bool glob, bool avoids)
    {
        // A pattern takes every hundredth node.
        string NameFor(int node) => glob ? $"p*@*{node % 100:00}" : Question.PackageName(node);

        var (source, hops) = SourceThatReachesFar(plan.Algorithm);
        int[] nodes = [.. Enumerable.Range(0, model.NodeCount)];
        int[] reached = Array.FindAll(nodes, node => hops[node] > 0 && hops[node] <= plan.MaxHops);
        int target = Some(random.Next(4) == 0 ? nodes : reached)[0];
        int neighbour = Array.IndexOf(hops, 1);
        return new(plan, NameFor(source), NameFor(target), avoids ? NameFor(neighbour) : null, glob);
    }

    /// <summary>Labels 1 and 2 are on all but a few of the edges, and label 1 is on a tenth of them.</summary>
    private QueryPlan WithLabelFilter(Algorithm algorithm) =>
        random.Next(2) == 0 ? new(algorithm) { Labels = [1, 2] } : new(algorithm) { ExcludedLabels = [1] };

    private Question Make(QueryPlan plan, Wall wall, double? bound)
    {
        var (source, hops) = SourceThatReachesFar(plan.Algorithm);
        int[] reached = [.. Enumerable.Range(0, model.NodeCount).Where(node => double.IsFinite(hops[node]))];
        int furthest = (int)reached.Max(node => hops[node]);
        int maxHops = bound is { } share ? Math.Max(2, (int)(share * furthest)) : Constraints.AnyHops;

        // The nodes at one distance part the nearer from the further. Close to the source they are few.
        int wallHops = Math.Max(1, furthest / 6);
        var wallNodes = reached.Where(node => hops[node] == wallHops && wall != Wall.None);
        int[] avoided = [.. wallNodes.Skip(wall == Wall.WithGap ? 1 : 0)];

        int edgeOfBound = Math.Min(maxHops, furthest);
        int[] targets =
        [
            source,
            .. Some(Enumerable.Range(0, model.NodeCount)),
            .. Some(reached),
            .. Some(reached.Where(node => hops[node] <= wallHops)),
            .. Some(reached.Where(node => Math.Abs(hops[node] - edgeOfBound) <= 2)),
        ];
        return new(plan with { Avoided = avoided, MaxHops = maxHops }, source, targets);
    }

    private (int Source, double[] Hops) SourceThatReachesFar(Algorithm algorithm)
    {
        while (true)
        {
            int source = random.Next(model.NodeCount);
            double[] hops = model.Distances(source, new(algorithm), weighted: false);
            if (hops.Contains(4))
                return (source, hops);
        }
    }

    private int[] Some(IEnumerable<int> nodes) => random.GetItems([.. nodes], TargetsOfEachKind);
}
