using System.Text;
using FastReach.Builders;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import;

/// <summary>One file on its way into a draft, with its warnings and the report of how it was read.</summary>
internal sealed class ReadContext(InputFile input, ReadOptions options, GraphDraft draft) : IDisposable
{
    public static readonly string NameTooLong =
        $"a name is longer than the limit of {MessageText.Size(GraphLimits.NameBytes)}. "
        + "Check the file's --format and --separator.";

    private readonly List<string> _notes = [];
    private readonly long _firstEdge = draft.Edges.Count;
    private TextWindow? _window;
    private string? _negativeWeight;

    public InputFile Input => input;

    public ReadOptions Options => options;

    /// <summary>What <c>--columns</c> says, whatever the format.</summary>
    public ColumnChoices Picks { get; } = new(options.Columns);

    /// <summary>Where the reader writes. One that must see the whole file first puts a scratch draft here.</summary>
    public GraphDraft Draft { get; set; } = draft;

    /// <summary>The id that this file's first new node gets.</summary>
    public int FirstNode { get; } = draft.Nodes.Count;

    public string FormatName { get; set; } = "";

    /// <summary>For the rows of a file that is no text, the reading of that file.</summary>
    public ReadContext? Container { get; init; }

    /// <summary>Whether the file holds queries, and no graph.</summary>
    public bool HoldsPairs { get; init; }

    public TextWindow Window => _window ??= new(input, options.Encoding);

    /// <summary>Which bad weights need not stop the reading, because the weights will then be left out.</summary>
    public Leniency Leniency
    {
        get
        {
            if (Picks.HasNoWeight)
                return Leniency.Any;
            return options.WeightsAreOptional ? Leniency.Negative : Leniency.None;
        }
    }

    /// <summary>Checks a name that a format's own escapes may have made.</summary>
    public ReadOnlySpan<byte> Name(ReadOnlySpan<byte> name, long line)
    {
        if (name.Length > GraphLimits.NameBytes)
            throw input.Error(line, NameTooLong);
        if (name.IsEmpty || name.Contains((byte)0))
            throw input.Error(line, "a name is missing or empty, or holds a NUL. Mend it.");
        return name;
    }

    public ReadOnlySpan<byte> Name(string? name, long line) => Name(Encoding.UTF8.GetBytes(name ?? ""), line);

    public void Note(string fact) => _notes.Add(fact);

    public void NoteOnce(string fact)
    {
        if (!_notes.Contains(fact))
            Note(fact);
    }

    /// <summary>Notes how many things were merged or skipped, if any were.</summary>
    public void Note(string verb, long count, string noun, string rest = "")
    {
        if (count > 0)
            Note($"{verb} {MessageText.Count(count, noun)}{rest}");
    }

    /// <summary>Notes a negative weight that <see cref="Leniency"/> let pass, if there was one.</summary>
    /// <param name="subject">The start of a sentence about it, as <see cref="WeightParser.FirstNegative"/> is.</param>
    public void NoteNegativeWeight(string? subject) => _negativeWeight ??= subject;

    /// <summary>Notes a column or attribute that could have been the weight or the label, and is not.</summary>
    /// <param name="pick">Its name, or its position.</param>
    /// <param name="asWeight">Whether it holds numbers, and the edges got no weights unasked.</param>
    public void PassOver(string pick, bool asWeight)
    {
        if (asWeight)
            Draft.Notes.AddUnusedNumber(pick);
        else
            Draft.Notes.AddUnusedText(pick);
    }

    /// <summary>Says what is in doubt, and the option that settles it. The reading goes on unless strict.</summary>
    public void Warn(string doubt) => Warn(input.Error(doubt));

    public void Warn(long line, string doubt) => Warn(input.Error(line, doubt));

    /// <summary>
    /// Warns of what the format's rules settle, but perhaps not as meant. Naming the format accepts them.
    /// </summary>
    public void WarnUnlessFormatIsGiven(string doubt)
    {
        if (options.Format == null)
            Warn($"{doubt} Give --format {FormatName} to accept this.");
    }

    /// <summary>Warns of things that the file refers to and does not define, if there are any.</summary>
    public void WarnOfUndefined(long count, string noun, ReadOnlySpan<byte> first)
    {
        if (count == 0)
            return;
        WarnUnlessFormatIsGiven(
            $"kept {MessageText.Count(count, noun)} that the file refers to and does not define, "
                + $"such as {MessageText.Quote(first)}. "
                + "What they lead to may be missing."
        );
    }

    /// <summary>Warns in the words of an error, which may be about a member of the file.</summary>
    public void Warn(FastReachException doubt)
    {
        if (options.Strict)
            throw doubt;
        input.Job.Warn(doubt.Message);
    }

    /// <summary>Settles what only the whole file shows, whatever its format, and reports.</summary>
    public void Finish()
    {
        var file = Container ?? this;
        if (file._window?.EncodingDoubt is { } garbled)
            Warn(garbled);
        if (Picks.HasNoWeight || _negativeWeight != null)
            Draft.Edges.ForgetWeights(_firstEdge);
        if (!Picks.HasNoWeight && _negativeWeight != null)
        {
            Warn(
                $"{_negativeWeight} is negative, so the file is read without weights, which this question does not "
                    + "use. Give --columns weight= to confirm that."
            );
        }

        Draft.Inputs.Add(input.Name);
        string container = Container == null ? "" : $" in {Container.FormatName}";
        string packing = file.Input.Packing == null ? "" : ", " + file.Input.Packing.Name;
        string encoding = file._window == null ? "" : ", " + file._window.EncodingName;
        string notes = string.Concat((Container?._notes ?? []).Concat(_notes).Select(note => "; " + note));
        if (Container != null)
            notes = notes.Replace($"{Separators.NameOf((byte)'\t')}-separated, ", "", StringComparison.Ordinal);
        input.Job.Notice($"{input.Name}: read as {FormatName}{container}{packing}{encoding}{notes}");
    }

    public void Dispose() => _window?.Dispose();
}
