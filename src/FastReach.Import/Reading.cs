using FastReach.Builders;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import;

/// <summary>One file on its way into a draft, and the report of how it was read.</summary>
internal sealed class Reading(InputFile input, ReadOptions options, Draft draft) : IDisposable
{
    public static readonly string NameTooLong =
        $"a name is longer than the limit of {Wording.Size(Capacity.NameBytes)}. "
        + "Check the file's --format and --separator.";

    private readonly List<string> _notes = [];
    private TextWindow? _window;

    public InputFile Input => input;

    public ReadOptions Options => options;

    public Draft Draft => draft;

    public required string FormatName { get; set; }

    /// <summary>The encoding that the file itself names, which counts if it is set before the text is read.</summary>
    public string? DeclaredEncoding { get; set; }

    public TextWindow Window => _window ??= new(input, options.Encoding ?? DeclaredEncoding);

    public void Note(string fact) => _notes.Add(fact);

    /// <summary>
    /// Says what is in doubt, and the option that settles it. The reading goes on, unless it is strict.
    /// </summary>
    public void Warn(string doubt) => Warn(input.Error(doubt));

    public void Warn(long line, string doubt) => Warn(input.Error(line, doubt));

    /// <summary>Warns in the words of an error, which may be about a member of the file.</summary>
    public void Warn(FastReachException doubt)
    {
        if (options.Strict)
            throw doubt;
        input.Job.Warn(doubt.Message);
    }

    public void NoteOnce(string fact)
    {
        if (!_notes.Contains(fact))
            Note(fact);
    }

    /// <summary>Notes how many things were merged or skipped, if any were.</summary>
    public void Note(string verb, long count, string noun, string rest = "")
    {
        if (count > 0)
            Note($"{verb} {Wording.Count(count, noun)}{rest}");
    }

    public string Report()
    {
        string packing = input.IsPacked ? ", gzip" : "";
        string encoding = _window == null ? "" : ", " + _window.EncodingName;
        string notes = string.Concat(_notes.Select(note => "; " + note));
        return $"{input.Name}: read as {FormatName}{packing}{encoding}{notes}";
    }

    public void Dispose() => _window?.Dispose();
}
