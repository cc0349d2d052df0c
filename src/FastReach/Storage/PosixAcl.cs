using System.Runtime.InteropServices;

namespace FastReach.Storage;

/// <summary>A POSIX access control list, in the form of Linux's extended attribute.</summary>
internal sealed class PosixAcl
{
    private const string Attribute = "system.posix_acl_access";
    private const uint Version = 2;
    private const uint NoId = uint.MaxValue;

    /// <summary>Linux's limit on the value of an extended attribute.</summary>
    private const int MostBytes = 1 << 16;

    private readonly List<Entry> _entries;

    private PosixAcl(List<Entry> entries) => _entries = entries;

    /// <summary>Whom an entry is about. The system wants the entries in this order.</summary>
    private enum Tag : ushort
    {
        Owner = 1,
        User = 2,
        OwningGroup = 4,
        Group = 8,
        Mask = 16,
        Others = 32,
    }

    /// <summary>Whether it says more than a file's mode can.</summary>
    public bool IsExtended => _entries.Exists(entry => entry.Tag == Tag.Mask);

    /// <summary>A file's list, or for a file with none the one that says the same as its mode.</summary>
    public static PosixAcl Of(string path, int permissions)
    {
        byte[] value = new byte[MostBytes];
        int length = Libc.getxattr(path, Attribute, value);
        if (length > sizeof(uint))
            return new([.. MemoryMarshal.Cast<byte, Entry>(value.AsSpan(sizeof(uint)..length))]);

        // A mode has an octal digit each for the owner, the group and all others.
        ushort Digit(int place) => (ushort)((permissions >> (3 * place)) % 8);
        return new([
            new(Tag.Owner, Digit(2), NoId),
            new(Tag.OwningGroup, Digit(1), NoId),
            new(Tag.Others, Digit(0), NoId),
        ]);
    }

    /// <summary>Takes away the list that a new file has inherited from its folder, if it has.</summary>
    public static void Remove(int descriptor) => _ = Libc.fremovexattr(descriptor, Attribute);

    /// <summary>Lets the user who owned the file do as before, although another now does.</summary>
    public void KeepOwner(uint owner) => Name(Tag.User, owner, RightsOf(Tag.Owner));

    /// <summary>The same for its group. The group that takes its place gets only what all others have.</summary>
    public void KeepGroup(uint group)
    {
        int mask = IsExtended ? RightsOf(Tag.Mask) : RightsOf(Tag.OwningGroup);
        Name(Tag.Group, group, (ushort)(RightsOf(Tag.OwningGroup) & mask));
        Set(new(Tag.OwningGroup, RightsOf(Tag.Others), NoId));
    }

    /// <summary>Gives the list to a file, and tells whether its file system takes one.</summary>
    public bool TryApply(int descriptor)
    {
        Entry[] sorted = [.. _entries.OrderBy(entry => entry.Tag).ThenBy(entry => entry.Id)];
        byte[] value = [.. BitConverter.GetBytes(Version), .. MemoryMarshal.AsBytes(sorted.AsSpan())];
        return Libc.fsetxattr(descriptor, Attribute, value) == 0;
    }

    private ushort RightsOf(Tag tag) => _entries.Find(entry => entry.Tag == tag).Rights;

    /// <summary>
    /// Adds an entry, and widens the mask for it alone: the entries that the mask held back are cut to it.
    /// </summary>
    private void Name(Tag tag, uint id, ushort rights)
    {
        ushort mask = RightsOf(IsExtended ? Tag.Mask : Tag.OwningGroup);
        foreach (var entry in _entries.FindAll(entry => entry.Tag is Tag.User or Tag.OwningGroup or Tag.Group))
            Set(entry with { Rights = (ushort)(entry.Rights & mask) });
        Set(new(tag, rights, id));
        Set(new(Tag.Mask, (ushort)(mask | rights), NoId));
    }

    private void Set(Entry entry)
    {
        _entries.RemoveAll(other => other.Tag == entry.Tag && other.Id == entry.Id);
        _entries.Add(entry);
    }

    private readonly record struct Entry(Tag Tag, ushort Rights, uint Id);
}
