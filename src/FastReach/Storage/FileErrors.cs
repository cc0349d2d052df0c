namespace FastReach.Storage;

/// <summary>Turns the system's file errors into messages with a cure.</summary>
internal static class FileErrors
{
    private const int NoMemory = 12,
        TooLarge = 27,
        NoSpace = 28,
        ReadOnly = 30,
        OverQuota = 122;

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
        new(
            ErrorKind.InputOutput,
            error switch
            {
                FileNotFoundException => $"{path}: no such file. Check the name.",
                DirectoryNotFoundException => $"{path}: no such folder. Check the name.",
                _ when Directory.Exists(path) => $"{path}: this is a folder. Name a file.",
                UnauthorizedAccessException or IOException { HResult: ReadOnly } =>
                    $"{path}: no permission to {verb} it. Check the permissions of the file and its folder.",
                IOException { HResult: NoSpace or OverQuota or TooLarge } =>
                    $"{path}: no space to {verb} it: the disk is full or a size limit was reached. Free some space and try again.",
                IOException { HResult: NoMemory } =>
                    $"{path}: the process may not map a file this large. Raise its address-space limit (ulimit -v).",
                NotSupportedException => $"{path}: a store must be a regular file, not a pipe or a device.",
                _ => $"{path}: cannot {verb} it: {error.Message}",
            },
            error
        );
}
