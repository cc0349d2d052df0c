namespace FastReach.Storage;

/// <summary>Turns the system's file errors into messages with a cure.</summary>
internal static class FileErrors
{
    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or NotSupportedException;

    /// <summary>Tries some tidying whose failure changes nothing for the caller.</summary>
    public static void Attempt(Action tidy)
    {
        try
        {
            tidy();
        }
        catch (Exception error) when (IsFileError(error)) { }
    }

    public static FastReachException Describe(string path, string verb, Exception error) =>
        new(ErrorKind.InputOutput, $"{path}: {Explain(path, verb, error)}", error);

    public static FastReachException DescribeLeftover(string path, UnauthorizedAccessException error) =>
        new(
            ErrorKind.InputOutput,
            $"{path}: an earlier writer left this file, and you may not remove it. Ask its owner to remove it.",
            error
        );

    private static bool MeansNoSpace(int error) =>
        error is Errno.NoSpace or Errno.FileTooLarge or WindowsError.DiskFull or WindowsError.HandleDiskFull
        || error == Errno.OverQuota;

    private static string Explain(string path, string verb, Exception error) =>
        error switch
        {
            FileNotFoundException => "no such file. Check the name.",
            DirectoryNotFoundException => "no such folder. Check the name.",
            _ when SystemPath.IsFolder(path) => "this is a folder. Name a file.",
            _ when WindowsError.IsInUse(error) =>
                $"cannot {verb} it on Windows while a program has it open. Close it there and try again.",
            UnauthorizedAccessException or IOException { HResult: Errno.ReadOnly or WindowsError.WriteProtected } =>
                $"no permission to {verb} it. Check the permissions of the file and its folder.",
            IOException when MeansNoSpace(error.HResult) =>
                $"no space to {verb} it: the disk is full or a size limit was reached. Free some space and try again.",
            IOException { HResult: Errno.NoMemory } =>
                "the process may not map a file this large. Raise its address-space limit (ulimit -v).",
            NotSupportedException => "a store must be a regular file, not a pipe or a device.",
            _ => $"cannot {verb} it: {error.Message}",
        };
}
