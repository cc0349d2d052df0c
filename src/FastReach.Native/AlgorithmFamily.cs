using System.Runtime.CompilerServices;
using FastReach.Native.Structs;
using FastReach.Queries;

namespace FastReach.Native;

/// <summary>A family of algorithms, with the plan of a call that gives no options.</summary>
internal sealed unsafe class AlgorithmFamily(Algorithm[] algorithms)
{
    public static readonly AlgorithmFamily Reach = new(Algorithms.Reach);
    public static readonly AlgorithmFamily Shortest = new(Algorithms.Shortest);
    public static readonly AlgorithmFamily Descendants = new(Algorithms.Descendants);

    public static readonly AlgorithmFamily Transfers = new([Algorithms.Transfers]);
    public static readonly AlgorithmFamily Structure = new(Algorithms.Structure);

    private readonly QueryPlan _default = new(algorithms[0]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(Session session, Options* options) =>
        session.Use(options == null ? _default : PlanOf(session, options));

    /// <summary>As <see cref="Apply"/>, for a call that may use several threads.</summary>
    public ParallelQueryContext Gather(Session session, Options* options)
    {
        Apply(session, options);
        return new(session, Arguments.Threads(Arguments.Sized(options).Threads), Interrupts.Job);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private QueryPlan PlanOf(Session session, Options* options) => Arguments.Sized(options).ToPlan(session, algorithms);
}
