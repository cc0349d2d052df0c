using System.Text;
using FastReach.Reporting;
using FastReach.Sql.Databases;

namespace FastReach.Cli.Output;

/// <summary>
/// Where results, messages and progress go. Progress is one line, drawn only on a terminal and only after a second.
/// </summary>
internal sealed class Terminal : IProgress<WorkReport>, IDisposable
{
    private const string ClearLine = "\r\e[K";
    private const int FirstDrawMilliseconds = 1000;
    private const int RedrawMilliseconds = 200;

    /// <summary>Leaves room for the percentage and the time in 80 columns. A wrapped line cannot be cleared.</summary>
    private const int WidestPhase = 60;

    private readonly Action<ReadOnlySpan<byte>> _output;
    private readonly TextWriter _messages;
    private readonly Lock _lock = new();
    private readonly Timer? _timer;
    private readonly long _started = Environment.TickCount64;
    private WorkReport? _latest;
    private bool _drawn;

    public Terminal(Action<ReadOnlySpan<byte>> output, TextWriter messages, bool isOutputWatched, bool isWatched)
    {
        _output = output;
        _messages = messages;
        IsOutputWatched = isOutputWatched;
        IsWatched = isWatched;
        Job = new(this);
        QuietJob = new(new WarningCollector(Warn));
        if (isWatched)
            _timer = new(_ => Draw(), state: null, FirstDrawMilliseconds, RedrawMilliseconds);
    }

    /// <summary>Whether results go to a terminal.</summary>
    public bool IsOutputWatched { get; }

    /// <summary>Whether results may have colour: on a terminal that shows it, unless NO_COLOR is set.</summary>
    public bool ShowsColour =>
        IsOutputWatched
        && Environment.GetEnvironmentVariable("NO_COLOR") is null or ""
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    /// <summary>Whether messages go to a terminal.</summary>
    public bool IsWatched { get; }

    public Job Job { get; }

    /// <summary>For work of which only the warnings are worth telling.</summary>
    public Job QuietJob { get; }

    /// <summary>Whether a warning is an error.</summary>
    public bool IsStrict { get; set; }

    /// <summary>The command line. No message repeats a password from it.</summary>
    public IReadOnlyList<string> Arguments { get; set; } = [];

    public void UseThreads(int threads)
    {
        Job.Threads = threads;
        QuietJob.Threads = threads;
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (!IsOutputWatched)
        {
            _output(bytes);
            return;
        }

        lock (_lock)
        {
            Pause();
            _output(bytes);
        }
    }

    public void Say(string message) => SayExactly("fastreach: " + MessageText.Escape(WithoutSecrets(message)));

    public void Warn(string doubt)
    {
        if (IsStrict)
            throw new FastReachException(ErrorKind.BadInput, doubt);
        Say("warning: " + doubt);
    }

    public void SayExactly(string line)
    {
        lock (_lock)
        {
            Pause();
            Tell(line + "\n");
        }
    }

    public void Report(WorkReport value)
    {
        if (value.IsWarning)
        {
            Warn(value.Text);
        }
        else if (value.IsNotice)
        {
            Say(value.Text);
        }
        else if (IsWatched)
        {
            lock (_lock)
                _latest = value;
        }
    }

    /// <summary>Removes the progress line until the next report.</summary>
    public void Pause()
    {
        lock (_lock)
        {
            if (_drawn)
                Tell(ClearLine);
            _drawn = false;
            _latest = null;
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        Pause();
    }

    private string WithoutSecrets(string message)
    {
        var mayHoldSecrets = Arguments.Where(argument => argument.AsSpan().ContainsAny('@', '='));
        foreach (var secret in mayHoldSecrets.SelectMany(PostgresUrl.SecretsIn))
            message = message.Replace(secret.Text, secret.Mask, StringComparison.Ordinal);
        return message;
    }

    /// <summary>A message that cannot be written is no reason to stop the work.</summary>
    private void Tell(string text) => Storage.FileErrors.Attempt(() => _messages.Write(text));

    private void Draw()
    {
        lock (_lock)
        {
            if (_latest is not { Text: [_, ..] } report)
                return;
            string phase = MessageText.Escape(report.Text);
            string percent = double.IsNaN(report.Fraction) ? "" : $" {report.Fraction * 100:0}%";
            long seconds = (Environment.TickCount64 - _started) / 1000;
            Tell($"{ClearLine}{phase[..Math.Min(phase.Length, WidestPhase)]}{percent} ({seconds} s)");
            _drawn = true;
        }
    }
}
