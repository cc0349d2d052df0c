using System.Buffers;

namespace FastReach.Cli.Output;

internal sealed class JsonPrinter : Printer
{
    /// <summary>Beside what JSON demands, DEL and the first byte of the C1 controls, which terminals act on.</summary>
    private static readonly SearchValues<byte> s_special = SearchValues.Create([
        .. Enumerable.Range(0, 32).Select(c => (byte)c),
        (byte)'"',
        (byte)'\\',
        0x7f,
        0xc2,
    ]);

    public override void Print(Utf8Buffer output, in Answer answer)
    {
        Ends(output, answer.From, answer.To).Add(",\"status\":\""u8).Add(answer.StatusWord).Add('"');
        if (answer.Cost is { } cost)
            output.Add(",\"cost\":"u8).AddNumber(cost);
        if (answer.Route is { } route)
        {
            int? transfers = route.Transfers;
            if (transfers != null)
                output.Add(",\"transfers\":"u8).AddNumber(transfers.Value);
            output.Add(",\"nodes\":["u8);
            for (int i = 0; i < route.Length; i++)
                Text(i > 0 ? output.Add(',') : output, route.Node(i));
            output.Add("],\"edges\":["u8);
            for (int i = 0; i + 1 < route.Length; i++)
            {
                var leg = route.Leg(i);
                Ends(i > 0 ? output.Add(',') : output, route.Node(i), route.Node(i + 1))
                    .Add(",\"weight\":"u8)
                    .AddNumber(leg.Weight);
                if (!leg.Label.IsEmpty)
                    Text(output.Add(",\"label\":"u8), leg.Label);
                if (transfers != null && route.StoredPath(i) is { } path)
                    Text(output.Add(",\"path\":"u8), System.Text.Encoding.UTF8.GetBytes(path));
                output.Add('}');
            }

            output.Add(']');
        }

        output.Add("}\n"u8);
    }

    public override void PrintNode(Utf8Buffer output, ReadOnlySpan<byte> node, int hops, RouteView edge) =>
        Text(output.Add("{\"node\":"u8), node).Add(",\"hops\":"u8).AddNumber(hops).Add("}\n"u8);

    public override void PrintEdge(Utf8Buffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, Leg leg) =>
        Ends(output, from, to).Add(",\"weight\":"u8).AddNumber(leg.Weight).Add("}\n"u8);

    private static Utf8Buffer Ends(Utf8Buffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to) =>
        Text(Text(output.Add("{\"from\":"u8), from).Add(",\"to\":"u8), to);

    private static Utf8Buffer Text(Utf8Buffer output, ReadOnlySpan<byte> text)
    {
        output.Add('"');
        for (int at; (at = text.IndexOfAny(s_special)) >= 0; text = text[(at + 1)..])
        {
            output.Add(text[..at]);
            _ = text[at] switch
            {
                (byte)'"' or (byte)'\\' => output.Add('\\').Add((char)text[at]),
                (byte)'\n' => output.Add("\\n"u8),
                (byte)'\t' => output.Add("\\t"u8),
                0xc2 when text[at + 1] >= 0xa0 => output.Add(text.Slice(at, 1)),
                0xc2 => output.Add($"\\u{text[++at]:x4}"),
                var control => output.Add($"\\u{control:x4}"),
            };
        }

        return output.Add(text).Add('"');
    }
}
