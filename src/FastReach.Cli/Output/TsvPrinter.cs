using System.Runtime.CompilerServices;
using FastReach.Import.Tables;

namespace FastReach.Cli.Output;

/// <summary>A row a line, with tabs between its cells.</summary>
/// <param name="forTerminal">Whether to spell out control characters, which a file or pipe gets as they are.</param>
internal sealed class TsvPrinter(bool forTerminal) : Printer
{
    public override void Print(OutputBuffer output, in Answer answer)
    {
        AddCell(output, answer.From).Add('\t');
        AddCell(output, answer.To).Add('\t');
        AddCell(output, answer.StatusWord);
        if (answer.Cost is { } cost)
            output.Add('\t').AddNumber(cost);
        if (answer.Route is { } route)
        {
            int length = route.Length;
            for (int i = 0; i < length; i++)
            {
                output.Add('\t');
                AddCell(output, route.Node(i));
            }
        }

        output.Add('\n');
    }

    public override void PrintEdge(OutputBuffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, NamedEdge edge)
    {
        AddCell(output, from).Add('\t');
        AddCell(output, to).Add('\t');
        output.AddNumber(edge.Weight).Add('\n');
    }

    /// <summary>
    /// Adds a cell, with more care if it must read back as it is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OutputBuffer AddCell(OutputBuffer output, ReadOnlySpan<byte> text, bool readsBack) =>
        readsBack && !forTerminal && Quoting.IsFragile(text) ? AddQuoted(output, text) : AddCell(output, text);

    private static OutputBuffer AddQuoted(OutputBuffer output, ReadOnlySpan<byte> text)
    {
        output.Add('"');
        for (int quote = text.IndexOf((byte)'"'); quote >= 0; quote = text.IndexOf((byte)'"'))
        {
            output.Add(text[..(quote + 1)]).Add('"');
            text = text[(quote + 1)..];
        }

        return output.Add(text).Add('"');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private OutputBuffer AddCell(OutputBuffer output, ReadOnlySpan<byte> text)
    {
        if (forTerminal)
            return output.AddHarmless(text);
        if (output.TryAddShortWord(text))
            return output;
        return text.ContainsAny(Quoting.NeedQuotesOrRefusal) ? AddQuoted(output, text) : output.Add(text);
    }
}
