using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>The fields of Linux's struct statx that are used. Its layout is the same on every processor.</summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly struct FileStatus
{
    private const int TypeMask = 0xf000;
    private const int RegularType = 0x8000;
    private const int FolderType = 0x4000;
    private const int PermissionMask = 0xfff;

    [FieldOffset(20)]
    public readonly uint Owner;

    [FieldOffset(24)]
    public readonly uint Group;

    [FieldOffset(28)]
    private readonly ushort _mode;

    [FieldOffset(32)]
    private readonly long _inode;

    [FieldOffset(136)]
    private readonly long _device;

    public bool IsRegular => (_mode & TypeMask) == RegularType;

    public bool IsFolder => (_mode & TypeMask) == FolderType;

    public int Permissions => _mode & PermissionMask;

    public (long Device, long Inode) Identity => (_device, _inode);

    public bool IsSameFileAs(FileStatus other) => Identity == other.Identity;
}

/// <summary>
/// Linux's own calls on files. .NET's fold <c>..</c> as text, which is wrong behind a link to a folder, and take a
/// <c>flock</c> on every file that they open. Those that open an existing file, sync or resolve a name also work on
/// macOS, apart from <c>StatusOf</c>. None fails because a signal has interrupted it.
/// </summary>
internal static unsafe partial class Libc
{
    public const int ReadOnly = 0;
    public const int ReadWrite = 2;
    public const int CreateNew = 0x40 | 0x80;
    public const int NoWait = 0x800;

    // Who may read and write a new file.
    public const int OwnerOnly = 0b110_000_000;
    public const int Everyone = 0b110_110_110;

    private const int CurrentFolder = -100;
    private const int NoFollow = 0x100;
    private const int EmptyPath = 0x1000;
    private const uint BasicFields = 0x7ff;
    private const int LongestPath = 4096;

    public static int LastError => Marshal.GetLastPInvokeError();

    private static int CloseOnExec => OperatingSystem.IsLinux() ? 0x8_0000 : 0x100_0000;

    /// <summary>Opens a file; null if that fails, with the cause in <see cref="LastError"/>.</summary>
    public static SafeFileHandle? TryOpen(string path, int flags, int permissions = 0)
    {
        int descriptor = Uninterrupted(() => Imports.open(Checked(path), flags | CloseOnExec, permissions));
        return descriptor < 0 ? null : new(descriptor, ownsHandle: true);
    }

    /// <summary>What a name stands for; null if nothing does, or it cannot be seen.</summary>
    public static FileStatus? StatusOf(string path, bool followLink = true) =>
        StatusAt(CurrentFolder, Checked(path), followLink ? 0 : NoFollow);

    public static FileStatus StatusOf(SafeFileHandle file) =>
        StatusAt(Descriptor(file), "", EmptyPath) ?? throw Failure(LastError);

    /// <summary>The file system that holds a file; null if it does not tell.</summary>
    public static VolumeStatus? VolumeOf(SafeFileHandle file)
    {
        VolumeStatus status = default;
        int result = Uninterrupted(() => Imports.fstatfs(Descriptor(file), out status));
        return result == 0 ? status : null;
    }

    /// <summary>The text of a link; null if the name is no link.</summary>
    public static string? LinkText(string path)
    {
        byte* text = stackalloc byte[LongestPath];
        int length = Uninterrupted(() => (int)Imports.readlink(Checked(path), text, LongestPath));
        return length < 0 ? null : Marshal.PtrToStringUTF8((nint)text, length);
    }

    /// <summary>The absolute name of something that exists, with no link and no dots in it.</summary>
    public static string RealPath(string path)
    {
        byte* resolved = stackalloc byte[LongestPath];
        int Resolve() => Imports.realpath(Checked(path), resolved) == null ? -1 : 0;
        if (Uninterrupted(Resolve) != 0)
            throw LastError == Errno.NoEntry ? new DirectoryNotFoundException() : Failure(LastError);
        return Marshal.PtrToStringUTF8((nint)resolved)!;
    }

    public static int Descriptor(SafeFileHandle file) => (int)file.DangerousGetHandle();

    /// <summary>The error of a call that returns 0 for success, or <see cref="Errno.None"/>.</summary>
    public static int ErrorOf(int result) => result == 0 ? Errno.None : LastError;

    /// <summary>Throws if a call that returns 0 for success has failed.</summary>
    public static void Check(int result)
    {
        if (result != 0)
            throw Failure(LastError);
    }

    /// <summary>The exception that .NET's own calls throw for an error.</summary>
    public static Exception Failure(int error) =>
        error switch
        {
            Errno.NoEntry => new FileNotFoundException(),
            Errno.NoFolder => new DirectoryNotFoundException(),
            Errno.NotPermitted or Errno.NoAccess => new UnauthorizedAccessException(),
            _ => new IOException(Marshal.GetPInvokeErrorMessage(error), error),
        };

    public static int fcntl(int descriptor, int command, long* request) =>
        Uninterrupted(() => Imports.fcntl(descriptor, command, request));

    public static int ioctl(int descriptor, nuint request, int* value) =>
        Uninterrupted(() => Imports.ioctl(descriptor, request, value));

    [LibraryImport("libc")]
    public static partial uint geteuid();

    public static int fsync(int descriptor) => Uninterrupted(() => Imports.fsync(descriptor));

    [LibraryImport("libc")]
    public static partial int sync_file_range(int descriptor, long offset, long length, uint flags);

    /// <summary>It returns the error's number.</summary>
    public static int posix_fallocate(int descriptor, long offset, long length)
    {
        int error;
        do
        {
            error = Imports.posix_fallocate(descriptor, offset, length);
        } while (error == Errno.Interrupted);
        return error;
    }

    public static int access(string path, int rights) => Uninterrupted(() => Imports.access(path, rights));

    public static int fchown(int descriptor, uint owner, uint group) =>
        Uninterrupted(() => Imports.fchown(descriptor, owner, group));

    public static int fchmod(int descriptor, int permissions) =>
        Uninterrupted(() => Imports.fchmod(descriptor, permissions));

    public static int rename(string from, string to) => Uninterrupted(() => Imports.rename(from, to));

    public static int unlink(string path) => Uninterrupted(() => Imports.unlink(path));

    public static int getxattr(string path, string name, byte[] value) =>
        Uninterrupted(() => (int)Imports.getxattr(path, name, value, value.Length));

    public static int fsetxattr(int descriptor, string name, byte[] value) =>
        Uninterrupted(() => Imports.fsetxattr(descriptor, name, value, value.Length, flags: 0));

    public static int fremovexattr(int descriptor, string name) =>
        Uninterrupted(() => Imports.fremovexattr(descriptor, name));

    /// <summary>
    /// Makes a call again for as long as a signal interrupts it. On a network or FUSE file system any call on a file
    /// can be interrupted, and the runtime itself sends signals to stop its threads for a collection.
    /// </summary>
    private static int Uninterrupted(Func<int> call)
    {
        int result;
        do
        {
            result = call();
        } while (result < 0 && LastError == Errno.Interrupted);
        return result;
    }

    private static FileStatus? StatusAt(int descriptor, string path, int flags)
    {
        FileStatus status = default;
        int result = Uninterrupted(() => Imports.statx(descriptor, path, flags, BasicFields, out status));
        return result == 0 ? status : null;
    }

    /// <summary>The system would take a name to end at a NUL, and so mean another file.</summary>
    private static string Checked(string path) =>
        path.Contains('\0') ? throw new ArgumentException("a file's name holds a NUL.", nameof(path)) : path;

    /// <summary>The calls that a signal may interrupt.</summary>
    private static partial class Imports
    {
        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int open(string path, int flags, int permissions);

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int statx(int descriptor, string path, int flags, uint mask, out FileStatus status);

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial nint readlink(string path, byte* text, nint size);

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial byte* realpath(string path, byte* resolved);

        [LibraryImport("libc", SetLastError = true)]
        public static partial int fcntl(int descriptor, int command, long* request);

        [LibraryImport("libc", SetLastError = true)]
        public static partial int fsync(int descriptor);

        [LibraryImport("libc", SetLastError = true)]
        public static partial int fstatfs(int descriptor, out VolumeStatus status);

        [LibraryImport("libc", SetLastError = true)]
        public static partial int ioctl(int descriptor, nuint request, int* value);

        [LibraryImport("libc")]
        public static partial int posix_fallocate(int descriptor, long offset, long length);

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int access(string path, int rights);

        [LibraryImport("libc", SetLastError = true)]
        public static partial int fchown(int descriptor, uint owner, uint group);

        [LibraryImport("libc", SetLastError = true)]
        public static partial int fchmod(int descriptor, int permissions);

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int rename(string from, string to);

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int unlink(string path);

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial nint getxattr(string path, string name, Span<byte> value, nint size);

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int fsetxattr(
            int descriptor,
            string name,
            ReadOnlySpan<byte> value,
            nint size,
            int flags
        );

        [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int fremovexattr(int descriptor, string name);
    }
}
