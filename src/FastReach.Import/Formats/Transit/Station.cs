namespace FastReach.Import.Formats.Transit;

/// <summary>A station of any of the feeds that one command reads.</summary>
internal sealed class Station
{
    /// <summary>Its <c>stop_name</c>; empty until a feed gives one.</summary>
    public string Name { get; set; } = "";

    /// <summary>Its node, once a trip visits it.</summary>
    public int? Node { get; set; }

    /// <summary>The stations that a rider can walk to from here.</summary>
    public List<Station> Walks { get; } = [];
}
