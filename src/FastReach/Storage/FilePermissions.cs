using Microsoft.Win32.SafeHandles;

namespace FastReach.Storage;

/// <summary>Gives a new file the owner, group, mode and access list of the one that it will replace.</summary>
internal static class FilePermissions
{
    private const uint Unchanged = uint.MaxValue;

    // The octal digits of a mode, as masks.
    private const int GroupRights = 0b000_111_000;
    private const int OthersRights = 0b000_000_111;

    /// <summary>
    /// Only root can give a file away, and only a member to a group. Whoever is lost so keeps their rights by an entry
    /// in the access list.
    /// </summary>
    /// <returns>False if someone was lost and the file system has no such lists.</returns>
    public static bool TryCopy(string from, SafeFileHandle to)
    {
        var old = Libc.StatusOf(from) ?? throw Libc.Failure(Libc.LastError);
        int descriptor = Libc.Descriptor(to);
        if (Libc.fchown(descriptor, old.Owner, old.Group) != 0)
            _ = Libc.fchown(descriptor, Unchanged, old.Group);
        var made = Libc.StatusOf(to);

        var list = PosixAcl.Of(from, old.Permissions);
        if (made.Owner != old.Owner)
            list.KeepOwner(old.Owner);
        if (made.Group != old.Group)
            list.KeepGroup(old.Group);
        if (list.IsExtended && list.TryApply(descriptor))
            return true;

        PosixAcl.Remove(descriptor);
        int permissions = old.Permissions;
        if (made.Group != old.Group)
            permissions = (permissions & ~GroupRights) | ((permissions & OthersRights) << 3);

        // A file system with no modes of its own, such as FAT, refuses this and shows every file alike.
        bool hasMode = Libc.fchmod(descriptor, permissions) == 0 || made.Permissions == permissions;
        return hasMode && !list.IsExtended;
    }
}
