namespace FastReach.Tests.Support;

/// <summary>What one run of the command line returned and printed.</summary>
internal sealed record CommandOutcome(int Status, string Output, string Messages)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public CommandOutcome Succeeds()
    {
        Assert.True(Status == 0, $"exit status {Status}: {Messages}");
        return this;
    }

    public void Refuses(params string[] naming)
    {
        Assert.True(Status == 2, $"exit status {Status}: {Messages}");
        Assert.DoesNotContain("internal error", Messages);
        foreach (string word in naming)
            Assert.Contains(word, Messages);
    }
}
