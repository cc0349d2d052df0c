using BenchmarkDotNet.Attributes;
using FastReach.Kernels;

namespace FastReach.Benchmarks;

/// <summary>A suite that runs once for each vector width that this machine has.</summary>
public abstract class Widths
{
    public static IEnumerable<string> Usable =>
        Enum.GetValues<Kernel>().Where(kernel => kernel <= Simd.Parse(null)).Select(Simd.NameOf);

    [ParamsSource(nameof(Usable))]
    public string Width { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        Simd.Select(Width);
        Prepare();
    }

    protected abstract void Prepare();
}
