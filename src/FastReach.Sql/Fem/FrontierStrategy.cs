namespace FastReach.Sql.Fem;

/// <summary>How a search picks its frontier.</summary>
internal enum FrontierStrategy
{
    /// <summary>DJ: one node, forward only.</summary>
    Dijkstra,

    /// <summary>BDJ: one node.</summary>
    Bidirectional,

    /// <summary>BSDJ: all nodes at the least cost.</summary>
    SetDijkstra,

    /// <summary>BBFS: all candidates.</summary>
    Bfs,

    /// <summary>BSEG: all nodes within k thresholds, in round k.</summary>
    SegTable,

    /// <summary>
    /// All nodes within a band above the least cost, which widens or narrows to keep each round worth its statements.
    /// </summary>
    Band,
}
