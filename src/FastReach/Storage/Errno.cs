namespace FastReach.Storage;

/// <summary>
/// The error numbers of Linux and macOS. An <see cref="IOException"/> carries one as its <c>HResult</c>.
/// </summary>
internal static class Errno
{
    public const int None = 0;
    public const int NotPermitted = 1;
    public const int NoEntry = 2;
    public const int Interrupted = 4;
    public const int NoMemory = 12;
    public const int NoAccess = 13;
    public const int Exists = 17;
    public const int NoFolder = 20;

    /// <summary>EINVAL, which is fsync's answer for a file that cannot be synced.</summary>
    public const int Unsupported = 22;

    /// <summary>ENOTTY, the answer of a file system that does not know a request.</summary>
    public const int NoSuchControl = 25;
    public const int FileTooLarge = 27;
    public const int NoSpace = 28;
    public const int ReadOnly = 30;
    public const int BrokenPipe = 32;

    // ENOTSUP and EOPNOTSUPP, as macOS numbers them.
    public const int MacNotSupported = 45;
    public const int MacNoSuchOperation = 102;

    // The two systems differ in these.
    public static int TryAgain => OperatingSystem.IsLinux() ? 11 : 35;

    public static int LinkLoop => OperatingSystem.IsLinux() ? 40 : 62;

    public static int OverQuota => OperatingSystem.IsLinux() ? 122 : 69;
}
