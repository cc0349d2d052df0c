namespace FastReach.Cli.Output;

/// <summary>
/// A long answer on its way out. A command writes <c>text</c> and <c>dot</c> to <see cref="Output"/> itself. For
/// <c>tsv</c> and <c>json</c>, which hold the same fields in the same order, it gives each record's fields once.
/// </summary>
internal sealed class ListPrinter : IDisposable
{
    private readonly Terminal _terminal;
    private readonly TsvPrinter? _cells;

    /// <summary>Whether the record, or the JSON list in it, has nothing in it yet.</summary>
    private bool _isEmpty = true;

    public ListPrinter(Terminal terminal, Printer printer)
    {
        _terminal = terminal;
        _cells = printer as TsvPrinter;
        Printer = printer;
        Output.Add(printer.Opening);
    }

    public Printer Printer { get; }

    public OutputBuffer Output { get; } = new();

    /// <summary>Whether a table is meant as an input, so that no name may be lost in reading it.</summary>
    public bool ReadsBack { get; set; }

    /// <summary>Whether the form is one of records.</summary>
    public bool HasFields => Printer is TsvPrinter or JsonPrinter;

    public ListPrinter Text(ReadOnlySpan<byte> key, ReadOnlySpan<byte> text)
    {
        Begin(key);
        if (_cells != null)
            _cells.AddCell(Output, text, ReadsBack);
        else
            JsonPrinter.AddField(Output, before: default, text);
        return this;
    }

    /// <summary>An infinite number is null, or an empty cell.</summary>
    public ListPrinter Number(ReadOnlySpan<byte> key, double number)
    {
        Begin(key);
        if (double.IsFinite(number))
            Output.AddNumber(number);
        else if (_cells == null)
            Output.Add("null"u8);
        return this;
    }

    /// <summary>Starts a list, whose items are fields with no key. In a table they are further cells.</summary>
    public ListPrinter OpenList(ReadOnlySpan<byte> key)
    {
        if (_cells != null)
            return this;
        Begin(key);
        Output.Add('[');
        _isEmpty = true;
        return this;
    }

    public ListPrinter CloseList()
    {
        if (_cells != null)
            return this;
        Output.Add(']');
        _isEmpty = false;
        return this;
    }

    public void EndRecord()
    {
        Output.Add(_cells == null ? "}\n"u8 : "\n"u8);
        _isEmpty = true;
        FlushIfLarge();
    }

    public void FlushIfLarge() => Output.FlushIfLarge(_terminal);

    public void Flush() => Output.FlushTo(_terminal);

    /// <summary>Ends the answer and writes the rest of it.</summary>
    public void Finish()
    {
        try
        {
            Output.Add(Printer.Closing).FlushTo(_terminal);
        }
        catch (OutputClosedException)
        {
            // The exit status is still the answer.
        }
    }

    public void Dispose() => Output.Dispose();

    private void Begin(ReadOnlySpan<byte> key)
    {
        if (!_isEmpty)
            Output.Add(_cells == null ? ',' : '\t');
        if (_cells == null && !key.IsEmpty)
            Output.Add(_isEmpty ? "{\""u8 : "\""u8).Add(key).Add("\":"u8);
        _isEmpty = false;
    }
}
