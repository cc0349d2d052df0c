using System.Text.Json;

namespace FastReach.Measure.Support;

internal sealed record ProcessRun(double Seconds, long PeakBytes, string Output, string Messages)
{
    /// <summary>The seconds that <c>--stats</c> reported.</summary>
    public double Answering
    {
        get
        {
            string lastLine = Messages.TrimEnd().Split('\n')[^1];
            using var stats = JsonDocument.Parse(lastLine);
            return stats.RootElement.GetProperty("seconds").GetDouble();
        }
    }
}
