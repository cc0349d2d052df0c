using System.Text;
using FastReach.Reporting;

namespace FastReach.Cli.Output;

/// <summary>One Graphviz drawing of all the answers. One with no path is a dashed arrow with its status.</summary>
internal sealed class DotPrinter : Printer
{
    public override ReadOnlySpan<byte> Opening => "digraph answer {\n  rankdir=LR;\n"u8;

    public override ReadOnlySpan<byte> Closing => "}\n"u8;

    public override void Print(OutputBuffer output, in Answer answer)
    {
        if (answer.Route is not { } route)
        {
            AddArrow(output, answer.From, answer.To);
            output.Add(" [style=dashed, label=\""u8).Add(answer.StatusWord);
            if (answer.Cost is { } cost)
                output.Add(' ').AddNumber(cost);
            output.Add("\"];\n"u8);
            return;
        }

        if (route.Length == 1)
            PrintNode(output, route.Node(0));
        for (int i = 0; i + 1 < route.Length; i++)
            PrintEdge(output, route.Node(i), route.Node(i + 1), route.EdgeAt(i));
    }

    public override void PrintEdge(OutputBuffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, NamedEdge edge)
    {
        AddArrow(output, from, to);
        bool hasLabel = !edge.Label.IsEmpty;
        bool hasWeight = edge.Weight != 1;
        if (hasLabel || hasWeight)
        {
            output.Add(" [label=\""u8).Add(Escaped(edge.Label));
            if (hasLabel && hasWeight)
                output.Add(' ');
            if (hasWeight)
                output.AddNumber(edge.Weight);
            output.Add("\"]"u8);
        }

        output.Add(";\n"u8);
    }

    /// <summary>Draws a node, with a note under its name if one is given.</summary>
    public static void PrintNode(OutputBuffer output, ReadOnlySpan<byte> node, string? note = null)
    {
        output.Add("  \""u8).Add(Escaped(node)).Add('"');
        if (note != null)
            output.Add($" [label=\"\\N\\n{note}\"]");
        output.Add(";\n"u8);
    }

    /// <summary>Draws an arrow that stands for paths, and is no edge.</summary>
    public static void PrintDashed(OutputBuffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
    {
        AddArrow(output, from, to);
        output.Add(" [style=dashed];\n"u8);
    }

    private static void AddArrow(OutputBuffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to) =>
        output.Add("  \""u8).Add(Escaped(from)).Add("\" -> \""u8).Add(Escaped(to)).Add('"');

    /// <summary>Graphviz draws a doubled backslash as one, and would act on a single one, as on an entity.</summary>
    private static string Escaped(ReadOnlySpan<byte> text)
    {
        string plain = Encoding.UTF8.GetString(text).Replace("\\", "\\\\").Replace("\"", "\\\"");
        bool mayHoldEntity = plain.Contains(';');
        return MessageText.Escape(mayHoldEntity ? plain.Replace("&", "&amp;") : plain);
    }
}
