namespace FastReach.Cli;

/// <summary>As grep's.</summary>
internal static class ExitStatus
{
    public const int Done = 0;
    public const int No = 1;
    public const int Error = 2;
}
