using System.Runtime.CompilerServices;

namespace FastReach.Cli.Output;

/// <param name="forTerminal">Whether to spell out control characters, which a file or pipe gets as they are.</param>
internal sealed class TsvPrinter(bool forTerminal) : Printer
{
    private static readonly System.Buffers.SearchValues<byte> s_needQuotes = System.Buffers.SearchValues.Create(
        "\t\n\r\""u8
    );

    public override void Print(Utf8Buffer output, in Answer answer)
    {
        Cell(output, answer.From).Add('\t');
        Cell(output, answer.To).Add('\t').Add(answer.StatusWord);
        if (answer.Cost is { } cost)
            output.Add('\t').AddNumber(cost);
        for (int i = 0, length = answer.Route?.Length ?? 0; i < length; i++)
            Cell(output.Add('\t'), answer.Route!.Node(i));
        output.Add('\n');
    }

    public override void PrintNode(Utf8Buffer output, ReadOnlySpan<byte> node, int hops, RouteView edge) =>
        Cell(output, node).Add('\t').AddNumber(hops).Add('\n');

    public override void PrintEdge(Utf8Buffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, Leg leg) =>
        Cell(Cell(output, from).Add('\t'), to).Add('\t').AddNumber(leg.Weight).Add('\n');

    private static Utf8Buffer Quoted(Utf8Buffer output, ReadOnlySpan<byte> text)
    {
        output.Add('"');
        for (int quote; (quote = text.IndexOf((byte)'"')) >= 0; text = text[(quote + 1)..])
            output.Add(text[..(quote + 1)]).Add('"');
        return output.Add(text).Add('"');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Utf8Buffer Cell(Utf8Buffer output, ReadOnlySpan<byte> text) =>
        forTerminal ? output.AddHarmless(text)
        : text.ContainsAny(s_needQuotes) ? Quoted(output, text)
        : output.Add(text);
}
