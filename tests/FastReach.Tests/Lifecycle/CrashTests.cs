using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Import;
using FastReach.Lifecycle;

namespace FastReach.Tests.Lifecycle;

/// <summary>Fails, tears or drops each write, sync and rename of each writer in turn.</summary>
public sealed class CrashTests : IDisposable
{
    private const string Old = "a>b b>c";

    private readonly Folder _folder = new();

    public static TheoryData<string, int> Cases
    {
        get
        {
            var cases = new TheoryData<string, int>();
            foreach (string command in new[] { "build", "add", "compact" })
                Array.ForEach(Enum.GetValues<Fault>(), fault => cases.Add(command, (int)fault));
            return cases;
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheStoreIsTheOldGraphOrTheNewAndTheNewAfterSuccess(string command, int fault)
    {
        string store = _folder.Build("g.txt", "a b\n"),
            input = _folder.Write("new.txt", "c d\n");
        Folder.Run("add", store, _folder.Write("more.txt", "b c\n")).Succeeds();
        byte[] original = [.. File.ReadAllBytes(store), .. "left by a killed writer"u8];
        string fresh = command switch
        {
            "build" => "c>d",
            "add" => Old + " c>d",
            _ => Old,
        };
        int at = 0;
        for (bool faulted = true; faulted; at++)
        {
            File.WriteAllBytes(store, original);
            var disk = new FaultyDisk(store, at, (Fault)fault);
            using var draft = new Draft();
            Importer.Read(input, new(), draft, new());
            var error = Record.Exception(
                command switch
                {
                    "build" => () => Stores.Build(disk, store, draft, new(), new()),
                    "add" => () => Stores.Add(disk, store, draft, new()),
                    _ => (Action)(() => Stores.Compact(disk, store, new(), new())),
                }
            );
            faulted = disk.HasFaulted;
            Assert.True(
                error == null || (faulted && error is FastReachException { Kind: ErrorKind.InputOutput }),
                error?.ToString()
            );
            string[] allowed =
                error == null ? [fresh]
                : command == "add" && (Fault)fault == Fault.Fail ? [Old]
                : [Old, fresh];
            foreach (byte[] image in disk.AfterPowerCut().Append(File.ReadAllBytes(store)))
                AssertOpensAndTakesMore(image, allowed);
        }

        Assert.True(at > 6, $"only {at} operations were tried");
    }

    private void AssertOpensAndTakesMore(byte[] image, string[] allowed)
    {
        string copy = _folder.Write("image.frx", image),
            before;
        using (var graph = GraphData.Open(copy, verify: true))
            Assert.Contains(before = Dump.Of(graph), allowed);
        Folder.Run("add", copy, _folder.Write("later.txt", "y z\n")).Succeeds();
        Folder.Run("verify", copy).Succeeds();
        using var after = GraphData.Open(copy, verify: true);
        Assert.Equal(before + " y>z", Dump.Of(after));
    }
}
