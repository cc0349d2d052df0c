namespace FastReach.Import.Formats.Packages.JavaScript;

/// <summary>
/// Resolves peers, which a yarn.lock only names. As in yarn, a package gets a peer from each package that needs it:
/// that package itself, its own dependency of the name, or what it gets as a peer in turn.
/// </summary>
internal static class YarnPeers
{
    /// <summary>The edges to peers, but for those to a package that is also needed outright.</summary>
    public static IEnumerable<(YarnBerryEntry From, string Name, YarnBerryEntry To)> Resolve(
        List<YarnBerryEntry> entries
    )
    {
        var provided = new Queue<(YarnBerryEntry From, string Name, YarnBerryEntry To)>();
        var passedOn = new List<(YarnBerryEntry Parent, string Name, YarnBerryEntry Child)>();
        foreach (var parent in entries)
        {
            foreach (var child in parent.Needs.Values)
            {
                foreach (string name in child.Peers)
                {
                    if (parent.Needs.TryGetValue(name, out var peer))
                        provided.Enqueue((child, name, peer));
                    else if (parent.Name == name)
                        provided.Enqueue((child, name, parent));
                    if (parent.Peers.Contains(name))
                        passedOn.Add((parent, name, child));
                }
            }
        }

        var heirs = passedOn.ToLookup(step => (step.Parent, step.Name), step => step.Child);
        var seen = new HashSet<(YarnBerryEntry, string, YarnBerryEntry)>();
        while (provided.TryDequeue(out var edge))
        {
            if (!seen.Add(edge))
                continue;
            foreach (var heir in heirs[(edge.From, edge.Name)])
                provided.Enqueue((heir, edge.Name, edge.To));
            if (edge.To != edge.From && edge.To != edge.From.Needs.GetValueOrDefault(edge.Name))
                yield return edge;
        }
    }
}
