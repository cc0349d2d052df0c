using FastReach.Arrays;
using FastReach.Indexes;
using FastReach.Lifecycle;
using FastReach.Reachability;
using FastReach.Search;
using FastReach.Storage;

namespace FastReach.Tests.Lifecycle;

public sealed class IndexMemoryTests : IDisposable
{
    private readonly Folder _folder = new();
    private readonly IndexCatalog _catalog;

    public IndexMemoryTests() => _catalog = IndexCatalog.Open(_folder.Build("g.txt", "p q\n"), verify: true);

    public void Dispose()
    {
        _catalog.Graph.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(true, false, false, true, "than --memory allows")]
    [InlineData(true, true, true, false, "than --memory allows")]
    [InlineData(false, false, true, true, "than there is")]
    [InlineData(false, true, true, false, "out of memory")]
    [InlineData(false, false, false, false, "out of memory")]
    public void ALackOfMemoryLeavesAnIndexOutOrIsAnError(
        bool isLimitGiven,
        bool isNamed,
        bool isDispensable,
        bool isLeftOut,
        string reason
    )
    {
        using var budget = Open(isLimitGiven);
        var kind = new IndexKind<object>(Id: 999, Version: 1, "greedy", TakeTooMuch, (_, parts) => parts)
        {
            IsLeftOutWithoutMemory = isDispensable,
        };
        using var build = new IndexBuild(_catalog, new(), isNamed ? IndexPurpose.Named : IndexPurpose.Default);
        var error = Assert.ThrowsAny<Exception>(() => IndexMemory.Build(kind, build));
        Assert.IsType(isLeftOut ? typeof(IndexRefusedException) : typeof(FastReachException), error);
        Assert.Contains(reason, error.Message);
    }

    [Theory]
    [InlineData(false, true, "as its budget allows")]
    [InlineData(true, true, "as --memory allows")]
    [InlineData(true, false, "as the available memory allows")]
    public void APartialReachIndexNamesWhatHeldItBack(bool lacksMemory, bool isLimitGiven, string expected)
    {
        string chain = string.Concat(Enumerable.Range(0, 100).Select(i => $"{i} {i + 1}\n"));
        var catalog = IndexCatalog.Open(_folder.Build("chain.txt", chain), verify: true);
        using var graph = catalog.Graph;
        using var budget = Open(isLimitGiven);
        var notices = new Notices();
        using var build = new IndexBuild(catalog, new(notices), IndexPurpose.Default);
        var components = StronglyConnectedComponents.Find(graph.Forward, graph.Backward, build.Scratch, build.Job);
        var edges = components.Condense(graph.Forward, graph.Backward, build.Scratch, build.Job);
        var dag = new Condensation(components, edges, build);
        var order = HubOrder.Of(dag.Forward, dag.Backward, dag.Sizes, build.Scratch);

        Assert.Null(build.IfMemoryAllows(() => lacksMemory ? TakeTooMuch(build) : null));
        TwoHopIndexBuilder.Partial(dag, order, new(Given: 0), build);
        Assert.Contains(expected, Assert.Single(notices));
    }

    private static SectionParts TakeTooMuch(IndexBuild build)
    {
        build.Scratch.NewPinned<byte>(2 * MachineMemory.Bytes);
        return new();
    }

    private MemoryBudget? Open(bool isLimitGiven) =>
        BuildMemoryScope.Beside(_folder["g.frx"], isLimitGiven ? MemoryBudget.Least : null, _ => { });

    private sealed class Notices : List<string>, IProgress<WorkReport>
    {
        public void Report(WorkReport value)
        {
            if (value.IsNotice)
                Add(value.Text);
        }
    }
}
