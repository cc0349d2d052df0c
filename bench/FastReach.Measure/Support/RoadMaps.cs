using FastReach.Queries;

namespace FastReach.Measure.Support;

/// <summary>The road networks, by name.</summary>
internal static class RoadMaps
{
    /// <summary>Builds a map's store, and opens it.</summary>
    public static Engine Build(Workspace files, string name, params string[] options) =>
        name switch
        {
            "oldenburg" => files.Build(
                Inputs.Data("roads/oldenburg.txt"),
                ["--columns", "source=2,target=3,weight=4", "--undirected", .. options]
            ),
            "generated" => files.Build(files.WriteWeighted("roads.tsv", Generators.Roads(1000)), options),
            "new-york" => files.Build(Inputs.Data("roads/new-york.gr.gz"), options),
            "florida" => files.Build(Inputs.Data("roads/florida.gr.xz"), options),
            _ => files.Build(Inputs.Data($"roads/{name}.gr"), options),
        };
}
