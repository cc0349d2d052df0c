namespace FastReach.Measure.Support;

/// <summary>Seconds and nodes expanded for each query, and the answers: a cost, hops or 1, and -1 for no.</summary>
internal sealed record TimedAnswers(double Seconds, double[] Answers, double Visited = 0)
{
    public const double Yes = 1;
    public const double No = -1;

    /// <summary>Sums of the same weights in another order may differ by this fraction.</summary>
    private const double RoundingError = 1e-12;

    /// <summary>From the seconds of all, and costs that are infinite for no.</summary>
    public static TimedAnswers OfCosts(double seconds, double[] costs) =>
        new(seconds / costs.Length, Array.ConvertAll(costs, cost => double.IsFinite(cost) ? cost : No));

    /// <summary>Stops the run unless another's answers, which may be to only the first queries, are the same.</summary>
    public TimedAnswers Matching(TimedAnswers other, bool statusOnly = false, double tolerance = 0)
    {
        for (int i = 0; i < Math.Min(Answers.Length, other.Answers.Length); i++)
        {
            double ours = Answers[i];
            double theirs = other.Answers[i];
            bool statusDiffers = (ours < 0) != (theirs < 0);
            bool valueDiffers = Math.Abs(ours - theirs) > (tolerance + RoundingError) * Math.Abs(theirs);
            if (statusOnly ? statusDiffers : valueDiffers)
                throw new InvalidOperationException($"query {i} has the answers {ours} and {theirs}");
        }

        return this;
    }
}
