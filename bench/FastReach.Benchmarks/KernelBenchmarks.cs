using BenchmarkDotNet.Attributes;
using FastReach.Kernels;

namespace FastReach.Benchmarks;

/// <summary>Each call takes the next of many inputs, so that the processor cannot learn their branches.</summary>
public unsafe class KernelBenchmarks : Widths
{
    private const int Inputs = 512;

    private readonly int[] _picked = new int[1024];
    private readonly ulong[] _into = new ulong[8192];
    private readonly ulong[] _from = new ulong[8192];
    private int[][] _few = [];
    private int[][] _many = [];
    private int[][] _positions = [];
    private int _next;

    [Benchmark(Description = "merge-join, 16 ids with 1,024")]
    public int Join()
    {
        int matches = 0;
        _next = (_next + 1) % Inputs;
        int inFew = 0;
        int inMany = 0;
        while (MergeJoin.Next(_few[_next], _many[_next], ref inFew, ref inMany))
        {
            matches++;
            inMany++;
        }

        return matches;
    }

    [Benchmark(Description = "position scan, a tenth of 1,024")]
    public int Filter()
    {
        _next = (_next + 1) % Inputs;
        return PositionScan.Before(_positions[_next], 1, _picked);
    }

    [Benchmark(Description = "union of two bitsets of 64 KiB")]
    public void Union()
    {
        fixed (ulong* into = _into)
        fixed (ulong* from = _from)
            BitSets.Or(into, from, _into.Length);
    }

    protected override void Prepare()
    {
        var random = new Random(1);
        int[] List(int length, int below) => [.. Enumerable.Range(0, length).Select(_ => random.Next(below))];
        int[][] Lists(int length, int below) => [.. Enumerable.Range(0, Inputs).Select(_ => List(length, below))];
        _few = Lists(16, below: 100_000);
        _many = Lists(1024, below: 100_000);
        _positions = Lists(1024, below: 10);
        Array.ForEach([.. _few, .. _many], Array.Sort);
    }
}
