namespace FastReach.Reporting;

/// <summary>Picks the warnings out of some work's reports.</summary>
/// <param name="warned">Takes each warning.</param>
/// <param name="next">Takes every report, if it is given.</param>
internal sealed class WarningCollector(Action<string> warned, IProgress<WorkReport>? next = null)
    : IProgress<WorkReport>
{
    public void Report(WorkReport value)
    {
        if (value.IsWarning)
            warned(value.Text);
        next?.Report(value);
    }
}
