using System.Text;
using System.Text.RegularExpressions;

namespace FastReach.Import.Text;

/// <summary>
/// Walks a dictionary as Python or JSON writes it. A string loses its quotes, a NumPy scalar its type, None is empty,
/// and any other value stays as it was written.
/// </summary>
/// <param name="text">The dictionary, with its braces.</param>
internal ref struct PythonDictionary(ReadOnlySpan<byte> text)
{
    private ReadOnlySpan<byte> _rest = text[1..^1].Trim((byte)' ');

    public ReadOnlySpan<byte> Key { get; private set; }

    public ReadOnlySpan<byte> Value { get; private set; }

    public bool IsMalformed { get; private set; }

    public bool Next()
    {
        if (_rest.IsEmpty)
            return false;
        int colon = IndexOutside(_rest, (byte)':');
        int end = IndexOutside(_rest, (byte)',');
        IsMalformed = colon < 0 || end < 0 || colon >= end;
        if (IsMalformed)
            return false;
        Key = Plain(_rest[..colon]);
        Value = Plain(_rest[(colon + 1)..end]);
        _rest = _rest[Math.Min(end + 1, _rest.Length)..].TrimStart((byte)' ');
        return true;
    }

    /// <summary>
    /// The place of a mark that is in no string and no brackets; the length if there is none, and -1 if something is
    /// left open.
    /// </summary>
    private static int IndexOutside(ReadOnlySpan<byte> text, byte mark)
    {
        int depth = 0;
        byte quote = 0;
        for (int i = 0; i < text.Length; i++)
        {
            byte c = text[i];
            if (quote != 0 && c == '\\')
                i++;
            else if (quote != 0)
                quote = c == quote ? (byte)0 : quote;
            else if (c is (byte)'\'' or (byte)'"')
                quote = c;
            else if (c is (byte)'(' or (byte)'[' or (byte)'{')
                depth++;
            else if (c is (byte)')' or (byte)']' or (byte)'}')
                depth--;
            else if (c == mark && depth == 0)
                return i;
        }

        return depth == 0 && quote == 0 ? text.Length : -1;
    }

    private static ReadOnlySpan<byte> Plain(ReadOnlySpan<byte> value)
    {
        value = value.Trim((byte)' ');
        int open = value.IndexOf((byte)'(');
        if (value.StartsWith("np."u8) && open > 0 && value[^1] == ')')
            value = value[(open + 1)..^1];
        if (value.SequenceEqual("None"u8) || value.SequenceEqual("null"u8))
            return [];
        if (value is not [(byte)'\'' or (byte)'"', .. var inside, var last] || last != value[0])
            return value;
        return inside.Contains((byte)'\\') ? Unescape(inside) : inside;
    }

    /// <summary>The escapes that Python and JSON write are, all but one, those of a regular expression.</summary>
    private static ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> inside)
    {
        try
        {
            return Encoding.UTF8.GetBytes(Regex.Unescape(Encoding.UTF8.GetString(inside)));
        }
        catch (ArgumentException)
        {
            return inside;
        }
    }
}
