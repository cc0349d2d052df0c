using System.Runtime.Intrinsics;
using FastReach.Reporting;

namespace FastReach.Kernels;

internal enum Kernel
{
    Scalar,
    Vector128,
    Vector256,
    Vector512,
}

/// <summary>
/// Chooses the vector width of the kernels: the widest that works, or the one that FASTREACH_KERNEL names.
/// </summary>
internal static class Simd
{
    private static bool s_selected;

    /// <summary>A plain field behind a property, so that hot code pays for no static constructor.</summary>
    public static Kernel Active { get; private set; }

    public static string NameOf(Kernel kernel) =>
        kernel switch
        {
            Kernel.Vector512 => "vector512",
            Kernel.Vector256 => "vector256",
            Kernel.Vector128 => "vector128",
            _ => "scalar",
        };

    public static void EnsureSelected()
    {
        if (!s_selected)
            Select(Environment.GetEnvironmentVariable("FASTREACH_KERNEL"));
    }

    public static void Select(string? name)
    {
        Active = Parse(name);
        s_selected = true;
    }

    public static Kernel Parse(string? name)
    {
        var widest = Widest();
        if (string.IsNullOrEmpty(name))
            return widest;
        var usable = new List<string>();
        for (var kernel = Kernel.Scalar; kernel <= widest; kernel++)
        {
            if (name == NameOf(kernel))
                return kernel;
            usable.Add(NameOf(kernel));
        }

        throw new FastReachException(
            ErrorKind.InvalidRequest,
            $"FASTREACH_KERNEL is {MessageText.Quote(name)}, which this build or processor lacks. "
                + $"Unset it, or use one of {string.Join(", ", usable)}."
        );
    }

    private static Kernel Widest()
    {
        if (Vector512.IsHardwareAccelerated)
            return Kernel.Vector512;
        if (Vector256.IsHardwareAccelerated)
            return Kernel.Vector256;
        return Vector128.IsHardwareAccelerated ? Kernel.Vector128 : Kernel.Scalar;
    }
}
