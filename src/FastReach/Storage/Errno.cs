namespace FastReach.Storage;

/// <summary>Linux's error numbers. An <see cref="IOException"/> carries one as its <c>HResult</c>.</summary>
internal static class Errno
{
    public const int None = 0;
    public const int NotPermitted = 1;
    public const int NoEntry = 2;
    public const int Interrupted = 4;
    public const int TryAgain = 11;
    public const int NoMemory = 12;
    public const int NoAccess = 13;
    public const int Exists = 17;
    public const int NoFolder = 20;

    /// <summary>EINVAL, which is fsync's answer for a file that cannot be synced.</summary>
    public const int Unsupported = 22;
    public const int FileTooLarge = 27;
    public const int NoSpace = 28;
    public const int ReadOnly = 30;
    public const int LinkLoop = 40;
    public const int OverQuota = 122;
}
