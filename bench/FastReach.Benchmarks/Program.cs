using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.NativeAot;
using FastReach.Benchmarks;
using Perfolizer.Horology;

// Runs each kernel and each kind of query at every vector width, compiled ahead of time for this machine, and writes
// their table.
var toolchain = NativeAotToolchain
    .CreateBuilder()
    .UseNuGet("")
    .IlcInstructionSet("native")
    .TargetFrameworkMoniker("net10.0")
    .ToToolchain();
var job = Job
    .Default.WithToolchain(toolchain)
    .WithWarmupCount(2)
    .WithIterationCount(7)
    .WithIterationTime(TimeInterval.FromMilliseconds(150));
var config = DefaultConfig
    .Instance.AddJob(job)
    .AddDiagnoser(MemoryDiagnoser.Default)
    .WithArtifactsPath("artifacts/benchmarks")
    .WithBuildTimeout(TimeSpan.FromMinutes(15));
var summaries = BenchmarkRunner.Run([typeof(KernelBenchmarks), typeof(QueryBenchmarks)], config, args);
var reports = summaries.SelectMany(summary => summary.Reports).ToList();
if (reports.Count == 0 || !reports.All(report => report.Success))
    return 1;

var table = new Table("kernels", ["job", .. Widths.Usable, "bytes allocated"]);
foreach (var row in reports.GroupBy(report => report.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\'')))
{
    var times = Widths.Usable.Select(width => Table.Time(MedianSeconds(row, width)));
    long? allocated = row.Max(report => report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase));
    table.Add([row.Key, .. times, $"{allocated}"]);
}

table.Publish();
return 0;

static double MedianSeconds(IEnumerable<BenchmarkReport> row, string width)
{
    var atWidth = row.Single(report => width.Equals(report.BenchmarkCase.Parameters[nameof(Widths.Width)]));
    double nanoseconds = atWidth.ResultStatistics!.Median;
    return nanoseconds / 1e9;
}
