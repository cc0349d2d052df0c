using System.Text;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Paths;

/// <summary>
/// The <c>xes</c> format: a trace is a path of its events' <c>concept:name</c>, in the order of the file, and is named
/// by its own. Timestamps do not change that order, but raise a doubt where they contradict it.
/// </summary>
internal sealed class Xes(ReadContext context, XmlCursor xml)
{
    public const string Name = "xes";

    private long _traces;
    private long _emptyTraces;
    private long _events;
    private bool _hasWarnedOfOrder;

    /// <summary>The timestamp of the latest event of the current trace that has one.</summary>
    private string? _latestTime;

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
        _latestTime = null;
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
        {
            name ??= ConceptName();
            if (xml["key"] == "time:timestamp" && xml["value"] is { } time)
                CheckOrder(time);
        }

        if (name == null)
            throw xml.Error("the event has no concept:name. Add it, or export the log as CSV and pick a column.");
        context.Draft.AddVisit(context.Name(name, xml.Line));
        _events++;
    }

    private void CheckOrder(string time)
    {
        if (!_hasWarnedOfOrder && _latestTime != null && IsBefore(time, _latestTime))
        {
            _hasWarnedOfOrder = true;
            context.WarnUnlessFormatIsGiven(
                $"events are read in the order of the file, but the one on line {xml.Line} is earlier than the one "
                    + "before it. Sort each trace by time."
            );
        }

        _latestTime = time;
    }

    private static bool IsBefore(string time, string other)
    {
        // Times of one length and one zone sort as their texts do, which spares parsing nearly all of them.
        bool areAlike = time.Length == other.Length && ZoneOf(time).SequenceEqual(ZoneOf(other));
        if (areAlike && string.CompareOrdinal(time, other) >= 0)
            return false;
        var parser = new OrderParser(commaIsUsual: false);
        return parser.Read(Encoding.UTF8.GetBytes(time), out var key) == null
            && parser.Read(Encoding.UTF8.GetBytes(other), out var otherKey) == null
            && key < otherKey;
    }

    /// <summary>What follows the clock in a time such as <c>2026-01-09T08:00:00.5+01:00</c>.</summary>
    private static ReadOnlySpan<char> ZoneOf(string time) =>
        time.AsSpan(time.IndexOf('T') + 1).TrimStart("0123456789:.");

    private string? ConceptName() => xml["key"] == "concept:name" ? xml["value"] : null;
}
