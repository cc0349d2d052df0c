using System.Text;
using FastReach.Reporting;

namespace FastReach.Cli.Output;

/// <summary>Output for people: a sentence, then the path with an edge a line.</summary>
internal sealed class TextPrinter : Printer
{
    public override void Print(OutputBuffer output, in Answer answer)
    {
        output.Add(answer.StatusWord).Add(": "u8);
        output.AddHarmless(answer.From).Add(VerbOf(answer.Status)).AddHarmless(answer.To);
        if (answer.Route is { } route)
            output.Add($" in {MessageText.Count(route.Length - 1, "hop")}");
        if (answer.Route?.Transfers is { } transfers)
            output.Add($" with {MessageText.Count(transfers, "transfer")}");
        if (answer.Cost is { } cost)
            output.Add(" at cost "u8).AddNumber(cost);
        if (answer.Rank > 0)
            output.Add($" (path {answer.Rank})");
        output.Add('\n');
        if (answer.Route != null)
            PrintRoute(output, answer.Route);
    }

    public override void PrintEdge(
        OutputBuffer output,
        ReadOnlySpan<byte> from,
        ReadOnlySpan<byte> to,
        NamedEdge edge
    ) => output.AddHarmless(from).Add(" -> "u8).AddHarmless(to).Add("  weight "u8).AddNumber(edge.Weight).Add('\n');

    /// <summary>Adds an edge's label and weight, where it has any.</summary>
    public static OutputBuffer AddDetails(OutputBuffer output, NamedEdge edge)
    {
        if (!edge.Label.IsEmpty)
            output.Add("  ["u8).AddHarmless(edge.Label).Add(']');
        if (edge.Weight != 1)
            output.Add("  weight "u8).AddNumber(edge.Weight);
        return output;
    }

    private static ReadOnlySpan<byte> VerbOf(Status status) =>
        status switch
        {
            Status.Yes or Status.Forward => " reaches "u8,
            Status.Backward => " is reached from "u8,
            Status.Both => " reaches and is reached from "u8,
            Status.None => " has no path to or from "u8,
            Status.No => " does not reach "u8,
            _ => " to "u8,
        };

    private static void PrintRoute(OutputBuffer output, RouteView route)
    {
        output.Add("     "u8).AddHarmless(route.Node(0)).Add('\n');
        for (int i = 0; i + 1 < route.Length; i++)
        {
            AddDetails(output.Add("  -> "u8).AddHarmless(route.Node(i + 1)), route.EdgeAt(i));
            if (route.StoredPath(i) is { } path)
                output.Add("  (path "u8).AddHarmless(Encoding.UTF8.GetBytes(path)).Add(')');
            output.Add('\n');
        }
    }
}
