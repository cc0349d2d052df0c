using FastReach.Arrays;
using FastReach.Storage;

namespace FastReach.Reachability.Chains;

internal enum ChainIndexForm
{
    TwoOrders,
    VectorClocks,
    ChainHubs,
}

/// <summary>
/// A form of the reach index for deep graphs, which are made of long chains. It settles every pair. Each form also
/// holds <see cref="HopPotentials"/>, which only a search for a path reads.
/// </summary>
internal abstract class ChainIndex(SectionParts parts) : ReachIndex
{
    /// <summary>
    /// It tells these forms from the others. A form that needs fewer parts leaves the last ones empty.
    /// </summary>
    public const int PartCount = 7;

    /// <summary>The place of the first part that is a form's own.</summary>
    protected const int FirstOwnPart = 2;

    private static SectionPart<ChainIndexForm> FormPart => new(0);

    private static SectionPart<int> PotentialsPart => new(1);

    public static ChainIndex Load(SectionParts parts) =>
        parts.Value(FormPart) switch
        {
            ChainIndexForm.TwoOrders => new TwoOrderIndex(parts),
            ChainIndexForm.VectorClocks => new VectorClockIndex(parts),
            _ => new ChainHubIndex(parts),
        };

    /// <summary>The bytes that every form takes beside its own.</summary>
    public static long CommonBytes(Condensation dag) => sizeof(ChainIndexForm) + dag.Components.Of.Bytes;

    /// <summary>All the parts of an index, given a way to add its form's own.</summary>
    public static SectionParts Assemble(ChainIndexForm form, Condensation dag, Arena arena, Action<SectionParts> addOwn)
    {
        var parts = new SectionParts()
            .AddValue(FormPart, arena, form)
            .Add(PotentialsPart, HopPotentials.OfNodes(dag, arena));
        addOwn(parts);
        while (parts.Count < PartCount)
            parts.AddBytes(default);
        return parts;
    }

    public Block<int> LoadPotentials() => parts.Get(PotentialsPart);
}
