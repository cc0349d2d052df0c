using System.Text;
using FastReach.Reporting;

namespace FastReach.Cli.Output;

/// <summary>One Graphviz drawing of all the answers. An answer with no path is a dashed arrow that carries its status.</summary>
internal sealed class DotPrinter : Printer
{
    public override ReadOnlySpan<byte> Opening => "digraph answer {\n  rankdir=LR;\n"u8;

    public override ReadOnlySpan<byte> Closing => "}\n"u8;

    public override void Print(Utf8Buffer output, in Answer answer)
    {
        if (answer.Route is not { } route)
        {
            Arrow(output, answer.From, answer.To).Add(" [style=dashed, label=\""u8).Add(answer.StatusWord);
            (answer.Cost is { } cost ? output.Add(' ').AddNumber(cost) : output).Add("\"];\n"u8);
            return;
        }

        if (route.Length == 1)
            Id(output.Add("  "u8), route.Node(0)).Add(";\n"u8);
        for (int i = 0; i + 1 < route.Length; i++)
            PrintEdge(output, route.Node(i), route.Node(i + 1), route.Leg(i));
    }

    public override void PrintNode(Utf8Buffer output, ReadOnlySpan<byte> node, int hops, RouteView edge) =>
        PrintEdge(output, edge.Node(0), edge.Node(1), edge.Leg(0));

    public override void PrintEdge(Utf8Buffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, Leg leg)
    {
        Arrow(output, from, to);
        if (!leg.Label.IsEmpty || leg.Weight != 1)
        {
            Escaped(output.Add(" [label=\""u8), leg.Label);
            if (leg.Weight != 1)
                (leg.Label.IsEmpty ? output : output.Add(' ')).AddNumber(leg.Weight);
            output.Add("\"]"u8);
        }

        output.Add(";\n"u8);
    }

    private static Utf8Buffer Arrow(Utf8Buffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to) =>
        Id(Id(output.Add("  "u8), from).Add(" -> "u8), to);

    private static Utf8Buffer Id(Utf8Buffer output, ReadOnlySpan<byte> name) => Escaped(output.Add('"'), name).Add('"');

    /// <summary>Graphviz draws a doubled backslash as one, and would act on a single one, as it would on an entity.</summary>
    private static Utf8Buffer Escaped(Utf8Buffer output, ReadOnlySpan<byte> text)
    {
        string plain = Encoding.UTF8.GetString(text).Replace("\\", "\\\\").Replace("\"", "\\\"");
        return output.Add(Wording.Escape(plain.Contains(';') ? plain.Replace("&", "&amp;") : plain));
    }
}
