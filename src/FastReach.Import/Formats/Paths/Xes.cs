using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Paths;

/// <summary>
/// The <c>xes</c> format: a trace is a path of its events' <c>concept:name</c>, in the order of the file, and is named
/// by its own.
/// </summary>
internal sealed class Xes(ReadContext context, XmlCursor xml)
{
    public const string Name = "xes";

    private long _traces;
    private long _emptyTraces;
    private long _events;

    public static void Read(ReadContext context)
    {
        using var xml = new XmlCursor(context.Window);
        new Xes(context, xml).ReadLog();
    }

    private void ReadLog()
    {
        foreach (string element in xml.Document("log", "XES"))
        {
            if (element == "trace")
                ReadTrace();
            else if (element == "event")
                throw xml.Error("the event is in no trace, so it is on no path. Export the log with its traces.");
        }

        context.Note($"{MessageText.Count(_events, "event")} in {MessageText.Count(_traces, "trace")}");
        context.Note("skipped", _emptyTraces, "trace", " with no event");
    }

    private void ReadTrace()
    {
        long eventsBefore = _events;
        string? name = null;
        foreach (string element in xml.Children())
        {
            if (element == "event")
                ReadEvent();
            else
                name ??= ConceptName();
        }

        _traces++;
        if (_events == eventsBefore)
            _emptyTraces++;
        else
            context.Draft.Paths.End(string.IsNullOrEmpty(name) ? default : context.Name(name, xml.Line));
    }

    /// <summary>
    /// A log's global value of the name is only a placeholder, and would join traces that have nothing in common.
    /// </summary>
    private void ReadEvent()
    {
        string? name = null;
        foreach (string _ in xml.Children())
            name ??= ConceptName();
        if (name == null)
            throw xml.Error("the event has no concept:name. Add it, or export the log as CSV and pick a column.");
        context.Draft.AddVisit(context.Name(name, xml.Line));
        _events++;
    }

    private string? ConceptName() => xml["key"] == "concept:name" ? xml["value"] : null;
}
