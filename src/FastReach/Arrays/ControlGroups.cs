using System.Globalization;

namespace FastReach.Arrays;

/// <summary>Reads the limit that Linux's control groups (cgroups), of either version, set on memory.</summary>
internal static class ControlGroups
{
    public const long NoLimit = long.MaxValue;

    /// <summary>The least limit of this process's group and of those above it.</summary>
    /// <param name="root">The folder that holds <c>proc</c> and the mounts.</param>
    public static long MemoryLimit(string root)
    {
        string[] memberships = LinesOf(Path.Join(root, "proc/self/cgroup"));
        long least = NoLimit;
        foreach (string line in LinesOf(Path.Join(root, "proc/self/mountinfo")))
        {
            if (Mount.Parse(line) is not { } mount || mount.OwnGroup(memberships) is not { } group)
                continue;
            string folder = Path.Join(root, mount.Point);
            least = Math.Min(least, LimitIn(folder, mount.IsVersion2));
            foreach (string name in group.Split('/', StringSplitOptions.RemoveEmptyEntries))
            {
                folder = Path.Join(folder, name);
                least = Math.Min(least, LimitIn(folder, mount.IsVersion2));
            }
        }

        return least;
    }

    private static long LimitIn(string group, bool isVersion2)
    {
        if (isVersion2)
            return NumberAfter("", Path.Join(group, "memory.max"));

        // The second takes in the groups that a container cannot see. Some sandboxes have only the first.
        long own = NumberAfter("", Path.Join(group, "memory.limit_in_bytes"));
        long inherited = NumberAfter("hierarchical_memory_limit ", Path.Join(group, "memory.stat"));
        return Math.Min(own, inherited);
    }

    /// <summary>Anything but a number is no limit, as the word "max" is.</summary>
    private static long NumberAfter(string key, string file)
    {
        string? line = Array.Find(LinesOf(file), line => line.StartsWith(key, StringComparison.Ordinal));
        if (line == null)
            return NoLimit;
        return long.TryParse(line.AsSpan(key.Length), CultureInfo.InvariantCulture, out long bytes) ? bytes : NoLimit;
    }

    /// <summary>A file that is missing or hidden from this process has no lines.</summary>
    private static string[] LinesOf(string file)
    {
        try
        {
            return File.Exists(file) ? File.ReadAllLines(file) : [];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    /// <summary>A mounted tree of groups that may limit memory.</summary>
    /// <param name="TopGroup">The group that the mount point shows. In a container that may be its own.</param>
    /// <param name="Point">Where it is mounted.</param>
    /// <param name="IsVersion2">Whether it is the one tree of version 2, or the memory tree of version 1.</param>
    private sealed record Mount(string TopGroup, string Point, bool IsVersion2)
    {
        /// <summary>
        /// Reads "ID PARENT DEVICE TOP POINT ... - TYPE SOURCE OPTIONS". Null for any other kind of mount.
        /// </summary>
        public static Mount? Parse(string line)
        {
            if (line.Split(' ') is not [_, _, _, var top, var point, .., "-", var type, _, var options])
                return null;
            bool limitsMemory = type == "cgroup2" || (type == "cgroup" && ListsMemory(options));
            return limitsMemory ? new(Unescape(top), Unescape(point), IsVersion2: type == "cgroup2") : null;
        }

        /// <summary>The path from the mount point to this process's group; null if that lies elsewhere.</summary>
        /// <param name="memberships">"ID:CONTROLLERS:GROUP" for each tree. Version 2 lists no controllers.</param>
        public string? OwnGroup(string[] memberships)
        {
            string top = TopGroup.TrimEnd('/') + "/";
            foreach (string line in memberships)
            {
                if (line.Split(':', count: 3) is not [_, var controllers, var group])
                    continue;
                bool isThisTree = IsVersion2 ? controllers == "" : ListsMemory(controllers);
                string path = group + "/";
                bool liesBelowTop = path.StartsWith(top, StringComparison.Ordinal) && !path.Contains("/../");
                if (isThisTree && liesBelowTop)
                    return path[top.Length..];
            }

            return null;
        }

        private static bool ListsMemory(string list) => list.Split(',').Contains("memory");

        /// <summary>The kernel writes a space or a backslash in octal. systemd's names often hold the latter.</summary>
        private static string Unescape(string path) => path.Replace(@"\040", " ").Replace(@"\134", @"\");
    }
}
