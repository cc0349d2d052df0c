using System.Text;
using System.Text.Json;
using FastReach.Import.Documents;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>
/// Walks a JSON text token by token, and holds no more of it than one token. The text may be several values in a row. A
/// null stands for an empty object, array or text.
/// </summary>
/// <param name="window">The text.</param>
/// <param name="consumes">False to leave the window where it is, for a first look.</param>
internal sealed class JsonCursor(TextWindow window, bool consumes = true)
{
    private const int DeepestNesting = 128;

    private JsonReaderState _state = new(new() { AllowMultipleValues = true, MaxDepth = 2 * DeepestNesting });
    private byte[] _value = new byte[256];
    private int _valueLength;

    /// <summary>The objects and arrays that have been opened and not closed.</summary>
    private int _open;

    public JsonTokenType Kind { get; private set; }

    public long Line { get; private set; } = window.Line;

    /// <summary>How much of the window's text it has passed.</summary>
    public int Offset { get; private set; }

    public bool IsObject => Kind == JsonTokenType.StartObject;

    public bool IsArray => Kind == JsonTokenType.StartArray;

    public bool IsScalar => !IsObject && !IsArray;

    /// <summary>A key, or a scalar as a table would have it. It lasts until the next token.</summary>
    public ReadOnlySpan<byte> Bytes
    {
        get
        {
            var value = _value.AsSpan(0, _valueLength);
            if (!IsScalar)
                throw Misshapen("a text or a number");
            return Kind == JsonTokenType.Number ? NumberParser.Plain(value) : value;
        }
    }

    public string Text => Encoding.UTF8.GetString(Bytes);

    /// <summary>Moves to the next token, or returns false at the end of the text.</summary>
    public bool TryAdvance()
    {
        while (!TryRead())
        {
            if (consumes)
            {
                window.Consume(Offset, Line);
                Offset = 0;
            }

            if (!window.Extend())
                return false;
        }

        _open += Kind switch
        {
            JsonTokenType.StartObject or JsonTokenType.StartArray => 1,
            JsonTokenType.EndObject or JsonTokenType.EndArray => -1,
            _ => 0,
        };
        if (_open > DeepestNesting)
            throw Error($"the JSON nests deeper than the limit of {DeepestNesting}. Flatten it.");
        return true;
    }

    public void Advance()
    {
        if (!TryAdvance())
            throw Error("the JSON ends too soon. Export it again.");
    }

    /// <summary>The members of a text that is one object.</summary>
    public IEnumerable<string> Document()
    {
        Advance();
        foreach (string key in Members())
            yield return key;
        RequireEnd();
    }

    public void RequireEnd()
    {
        if (TryAdvance())
            throw Error("more follows the end of the JSON. Give each document as a file of its own.");
    }

    /// <summary>
    /// The keys of the current object, with the cursor on each value in turn. What is left unread is passed over.
    /// </summary>
    public IEnumerable<string> Members()
    {
        if (Kind == JsonTokenType.Null)
            yield break;
        int open = IsObject ? _open : throw Misshapen("an object");
        for (Advance(); Kind != JsonTokenType.EndObject; Advance())
        {
            string key = Text;
            Advance();
            yield return key;
            SkipTo(open);
        }
    }

    /// <summary>
    /// Puts the cursor on each item of the current array in turn. What is left unread is passed over.
    /// </summary>
    public IEnumerable<JsonCursor> Items()
    {
        if (Kind == JsonTokenType.Null)
            yield break;
        int open = IsArray ? _open : throw Misshapen("an array");
        for (Advance(); Kind != JsonTokenType.EndArray; Advance())
        {
            yield return this;
            SkipTo(open);
        }
    }

    /// <summary>Has each item of the current array read.</summary>
    public void ReadEach(Action readItem)
    {
        foreach (var _ in Items())
            readItem();
    }

    /// <summary>Puts the cursor on the value of a key of the current object, if it has one.</summary>
    public IEnumerable<JsonCursor> At(string key) => Members().Where(member => member == key).Select(_ => this);

    /// <summary>Passes over the rest of the current value.</summary>
    public void Skip() => SkipTo(IsScalar ? _open : _open - 1);

    /// <summary>Passes over the rest of an outermost member, unless that takes the cursor past an offset.</summary>
    public bool TrySkipWithin(int offset)
    {
        while (_open > 1 && Offset < offset)
            Advance();
        return _open <= 1;
    }

    /// <summary>The current value as one cell: a scalar as it is, and anything else in JSON's brackets.</summary>
    public ReadOnlySpan<byte> ReadCell() => IsScalar ? Bytes : Encoding.UTF8.GetBytes(Spell(new()).ToString());

    public FastReachException Error(string problem) => window.Input.Error(Line, problem);

    public FastReachException Misshapen(string wanted) =>
        Error($"{wanted} belongs here. Mend the file, or check its --format.");

    private StringBuilder Spell(StringBuilder text)
    {
        if (text.Length > Builders.GraphLimits.NameBytes)
            throw Error(ReadContext.NameTooLong);
        if (IsScalar)
            return Kind == JsonTokenType.String ? text.Append('"').Append(Text).Append('"') : text.Append(Text);
        bool isArray = IsArray;
        string joint = "";
        text.Append(isArray ? '[' : '{');
        var labels = isArray ? Items().Select(_ => "") : Members().Select(key => $"\"{key}\": ");
        foreach (string label in labels)
        {
            Spell(text.Append(joint).Append(label));
            joint = ", ";
        }

        return text.Append(isArray ? ']' : '}');
    }

    private void SkipTo(int open)
    {
        while (_open > open)
            Advance();
    }

    private bool TryRead()
    {
        var text = window.Text.Span[Offset..];
        var reader = new Utf8JsonReader(text, window.IsFinal, _state);
        bool hasToken;
        try
        {
            hasToken = reader.Read();
        }
        catch (JsonException error)
        {
            if (text.TrimStart(" \t\r\n,"u8).StartsWith(WholeText.ConflictMark))
                throw window.Input.Error(error.LineNumber + 1 ?? Line, WholeText.HasConflict);
            string place = $"at byte {MessageText.Number(error.BytePositionInLine + 1 ?? 1)} of the line";
            throw window.Input.Error(
                error.LineNumber + 1 ?? Line,
                $"the JSON is cut off or malformed, {place}. Export it again."
            );
        }

        _state = reader.CurrentState;
        Offset += (int)reader.BytesConsumed;
        Line += text[..(int)reader.BytesConsumed].Count((byte)'\n');
        if (hasToken)
            Keep(ref reader);
        return hasToken;
    }

    private void Keep(ref Utf8JsonReader reader)
    {
        Kind = reader.TokenType;
        var raw = Kind == JsonTokenType.Null ? default : reader.ValueSpan;
        if (_value.Length < raw.Length)
            _value = new byte[2 * raw.Length];
        raw.CopyTo(_value);
        _valueLength = raw.Length;
        if (!reader.ValueIsEscaped)
            return;
        try
        {
            _valueLength = reader.CopyString(_value);
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair has no UTF-8. It keeps its escape, and so stays apart from every other text.
            raw.CopyTo(_value);
        }
    }
}
