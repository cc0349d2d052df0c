using System.Buffers;
using System.Text;

namespace FastReach.Cli.Output;

/// <summary>An object a line.</summary>
internal sealed class JsonPrinter : Printer
{
    private const byte Delete = 0x7f;

    /// <summary>In UTF-8, U+0080 to U+00BF are this byte and then their own code.</summary>
    private const byte Latin1Lead = 0xc2;
    private const byte LastC1Control = 0x9f;

    /// <summary>Beside what JSON demands, DEL and the first byte of the C1 controls, which terminals act on.</summary>
    private static readonly SearchValues<byte> s_special = SearchValues.Create([
        .. Enumerable.Range(0, ' ').Select(control => (byte)control),
        .. "\"\\"u8,
        Delete,
        Latin1Lead,
    ]);

    public override void Print(OutputBuffer output, in Answer answer)
    {
        OpenWithEnds(output, answer.From, answer.To);
        output.Add(",\"status\":\""u8).Add(answer.StatusWord).Add('"');
        if (answer.Rank > 0)
            output.Add(",\"rank\":"u8).AddNumber(answer.Rank);
        if (answer.Cost is { } cost)
            output.Add(",\"cost\":"u8).AddNumber(cost);
        if (answer.Route is { } route)
            AddRoute(output, route);
        output.Add("}\n"u8);
    }

    public override void PrintEdge(OutputBuffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, NamedEdge edge)
    {
        OpenEdge(output, from, to, edge);
        output.Add("}\n"u8);
    }

    private static void AddRoute(OutputBuffer output, RouteView route)
    {
        int? transfers = route.Transfers;
        if (transfers != null)
            output.Add(",\"transfers\":"u8).AddNumber(transfers.Value);
        AddField(output, ",\"nodes\":["u8, route.Node(0));
        for (int i = 1; i < route.Length; i++)
            AddField(output, ","u8, route.Node(i));
        output.Add("],\"edges\":["u8);
        for (int i = 0; i + 1 < route.Length; i++)
        {
            if (i > 0)
                output.Add(',');
            OpenEdge(output, route.Node(i), route.Node(i + 1), route.EdgeAt(i));
            if (transfers != null && route.StoredPath(i) is { } path)
                AddField(output, ",\"path\":"u8, Encoding.UTF8.GetBytes(path));
            output.Add('}');
        }

        output.Add(']');
    }

    private static void OpenEdge(OutputBuffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to, NamedEdge edge)
    {
        OpenWithEnds(output, from, to);
        output.Add(",\"weight\":"u8).AddNumber(edge.Weight);
        if (!edge.Label.IsEmpty)
            AddField(output, ",\"label\":"u8, edge.Label);
    }

    private static void OpenWithEnds(OutputBuffer output, ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
    {
        AddField(output, "{\"from\":"u8, from);
        AddField(output, ",\"to\":"u8, to);
    }

    /// <summary>Adds some JSON as it is, and then a text as a string.</summary>
    public static void AddField(OutputBuffer output, ReadOnlySpan<byte> before, ReadOnlySpan<byte> text)
    {
        output.Add(before).Add('"');
        for (int at = text.IndexOfAny(s_special); at >= 0; at = text.IndexOfAny(s_special))
        {
            output.Add(text[..at]);
            int length = AddSpecial(output, text[at..]);
            text = text[(at + length)..];
        }

        output.Add(text).Add('"');
    }

    /// <summary>Adds the character that starts a text, escaped if need be, and returns its length.</summary>
    private static int AddSpecial(OutputBuffer output, ReadOnlySpan<byte> text)
    {
        switch (text[0])
        {
            case (byte)'"' or (byte)'\\':
                output.Add('\\').Add((char)text[0]);
                return 1;
            case (byte)'\n':
                output.Add("\\n"u8);
                return 1;
            case (byte)'\t':
                output.Add("\\t"u8);
                return 1;
            case Latin1Lead when text[1] > LastC1Control:
                output.Add(text[..2]);
                return 2;
            case Latin1Lead:
                output.Add($"\\u{text[1]:x4}");
                return 2;
            default:
                output.Add($"\\u{text[0]:x4}");
                return 1;
        }
    }
}
