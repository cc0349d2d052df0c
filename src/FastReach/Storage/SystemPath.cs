using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>Makes every name that a user gives mean what the system means by it. <see cref="Libc"/> says why.</summary>
internal static class SystemPath
{
    /// <summary>Linux's own limit on the links that one name may pass.</summary>
    private const int MostLinks = 40;

    /// <summary>What .NET puts in place of the bytes of a name that are not UTF-8.</summary>
    private const char Replacement = '\ufffd';

    public static bool Exists(string path) =>
        OperatingSystem.IsLinux() ? Libc.StatusOf(path) != null : Path.Exists(ForDotNet(path));

    public static bool IsFolder(string path) =>
        OperatingSystem.IsLinux() ? Libc.StatusOf(path)?.IsFolder == true : Directory.Exists(ForDotNet(path));

    /// <summary>The folder that holds a file, or would hold it, once links are followed.</summary>
    public static string FolderOf(string path) => Path.GetDirectoryName(Resolve(path))!;

    /// <summary>
    /// Whether a name stands for a file that can be read twice, as a pipe cannot. An empty one may not count.
    /// </summary>
    public static bool IsRegularFile(string path)
    {
        if (OperatingSystem.IsLinux())
            return Libc.StatusOf(path)?.IsRegular == true;

        // .NET does not tell a file's type. Opening a named pipe would end its writer's wait, but it has no length.
        if (!File.Exists(ForDotNet(path)) || FileBehind(path) is not { Exists: true, Length: > 0 })
            return false;
        using var file = new FileStream(OpenToRead(path), FileAccess.Read, bufferSize: 0);
        return file.CanSeek;
    }

    public static SafeFileHandle OpenToRead(string path)
    {
        if (!OperatingSystem.IsWindows())
            return Libc.TryOpen(path, Libc.ReadOnly) ?? throw Libc.Failure(Libc.LastError);
        return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    /// <summary>
    /// The name of the file itself, which need not exist: the links to it are followed, and its folder is named in
    /// full. Writing there replaces the file and not a link, and no later change of a link moves it.
    /// </summary>
    public static string Resolve(string path)
    {
        if (OperatingSystem.IsWindows())
            return FileBehind(path).FullName;
        for (int links = 0; links <= MostLinks; links++)
        {
            int slash = path.LastIndexOf('/');
            string folder = FullFolder(slash < 0 ? "." : path[..(slash + 1)]);
            path = Path.Join(folder, path[(slash + 1)..]);
            if (Libc.LinkText(path) is not { } text)
                return Exists(path) ? path : Unmangled(path);
            path = text.StartsWith('/') ? text : Path.Join(folder, text);
        }

        throw Libc.Failure(Errno.LinkLoop);
    }

    /// <summary>The file at the end of a name's links, as .NET follows them.</summary>
    private static FileInfo FileBehind(string path)
    {
        var named = new FileInfo(ForDotNet(path));
        return named.LinkTarget == null ? named : (FileInfo)named.ResolveLinkTarget(returnFinalTarget: true)!;
    }

    /// <summary>A folder whose full name is not UTF-8 can be named only as it was given.</summary>
    private static string FullFolder(string folder)
    {
        string full = Libc.RealPath(folder);
        return full.Contains(Replacement) ? folder : full;
    }

    /// <summary>Refuses to make a file under a name that has lost some of its bytes on the way here.</summary>
    private static string Unmangled(string path) =>
        Path.GetFileName(path).Contains(Replacement)
            ? throw new IOException("its name is not UTF-8. Choose another.")
            : path;

    /// <summary>A name with no <c>..</c> left to fold. Windows itself folds them as text.</summary>
    private static string ForDotNet(string path)
    {
        int dots = $"/{path}/".LastIndexOf("/../", StringComparison.Ordinal);
        if (OperatingSystem.IsWindows() || dots < 0)
            return path;
        int end = dots + "..".Length;
        try
        {
            return Libc.RealPath(path[..end]) + path[end..];
        }
        catch (Exception error) when (FileErrors.IsFileError(error))
        {
            // Nothing lies under a device, so this name is as absent as the one that was given.
            return "/dev/null/absent";
        }
    }
}
