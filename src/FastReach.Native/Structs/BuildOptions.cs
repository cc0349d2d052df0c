using System.Runtime.InteropServices;
using FastReach.Arrays;
using FastReach.Import;
using FastReach.Lifecycle;
using FastReach.Reporting;

namespace FastReach.Native.Structs;

/// <summary>The header's fr_build_options, which documents the fields.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct BuildOptions
{
    public nuint Size;
    public byte* Format;
    public byte* Columns;
    public byte* Separator;
    public byte* Encoding;
    public int Header;
    public int DisplayNames;
    public int Undirected;
    public byte** Indexes;
    public nuint IndexCount;
    public long IndexBudget;
    public double Threshold;
    public long Strict;
    public long Ids;
    public long Threads;
    public long Memory;
    public long IntegerNames;

    /// <summary>Gives a job its threads.</summary>
    public readonly void ApplyTo(Job job) => job.Threads = Arguments.Threads(Threads);

    /// <summary>As <see cref="ApplyTo"/>, with the memory for a build that writes a store.</summary>
    public readonly MemoryBudget? OpenMemoryScope(string store, Job job)
    {
        ApplyTo(job);

        // Only warnings reach a caller in C. This one is about no input file, so `strict` does not make it an error.
        return BuildMemoryScope.Beside(store, Memory == 0 ? null : Memory, job.Warn);
    }

    public readonly ReadOptions ToReadOptions()
    {
        static string? Optional(byte* option) => option == null ? null : Arguments.Text(option);
        return new()
        {
            Format = Optional(Format),
            Columns = Optional(Columns),
            Separator = Optional(Separator),
            Encoding = Optional(Encoding),
            Header = Header == 0 ? null : Header > 0,
            UseDisplayNames = DisplayNames != 0,
            UseIds = Ids != 0,
            Strict = Strict != 0,
        };
    }

    public readonly IndexOptions ToIndexOptions() =>
        new()
        {
            Indexes = Arguments.Texts(Indexes, IndexCount),
            Budget = IndexBudget == 0 ? null : IndexBudget,
            Threshold = Threshold == 0 ? null : Threshold,
        };
}
