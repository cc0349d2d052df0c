using System.Runtime.CompilerServices;
using FastReach.Native.Structs;
using FastReach.Queries;

namespace FastReach.Native;

/// <summary>A family of algorithms, with the plan of a call that gives no options.</summary>
internal sealed unsafe class Family(Algorithm[] algorithms)
{
    public static readonly Family Reach = new(Algorithms.Reach);
    public static readonly Family Shortest = new(Algorithms.Shortest);
    public static readonly Family Spread = new(Algorithms.Spread);

    public static readonly Family Transfers = new([Algorithms.Transfers]);
    public static readonly Family Structure = new(Algorithms.Structure);

    private readonly Plan _default = new(algorithms[0]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(Session session, Options* options) =>
        session.Use(options == null ? _default : PlanOf(session, options));

    /// <summary>As <see cref="Apply"/>, for a call that may use several threads.</summary>
    public Crew Gather(Session session, Options* options)
    {
        Apply(session, options);
        return new(session, Arguments.Threads(Arguments.Sized(options).Threads), Interrupts.Job);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Plan PlanOf(Session session, Options* options) => Arguments.Sized(options).ToPlan(session, algorithms);
}
