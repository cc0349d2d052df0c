using FastReach.Builders;
using FastReach.Graphs;
using FastReach.Import;
using FastReach.Lifecycle;
using FastReach.Storage;

namespace FastReach.Tests.Lifecycle;

/// <summary>Fails, tears or drops each write, sync and rename of each writer in turn.</summary>
public sealed class CrashTests : IDisposable
{
    private const string Old = "a>b b>c";

    private readonly Folder _folder = new();

    public static TheoryData<string, int, bool> Cases
    {
        get
        {
            var cases = new TheoryData<string, int, bool>();
            foreach (string command in new[] { "build", "add", "compact" })
            {
                foreach (var fault in Enum.GetValues<Fault>())
                {
                    cases.Add(command, (int)fault, false);
                    cases.Add(command, (int)fault, true);
                }
            }

            return cases;
        }
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void TheStoreIsTheOldGraphOrTheNewAndTheNewAfterSuccess(string command, int fault, bool isPortable)
    {
        string store = _folder.Build("g.txt", "a b\n");
        string input = _folder.Write("new.txt", "c d\n");
        Folder.Run("add", store, _folder.Write("more.txt", "b c\n")).Succeeds();
        byte[] original = [.. File.ReadAllBytes(store), .. "left by a killed writer"u8];
        int faultAt = 0;
        bool faulted = true;
        while (faulted)
        {
            File.WriteAllBytes(store, original);
            var disk = new FaultyDisk(isPortable ? new PortableDisk() : new LinuxDisk(), store, faultAt, (Fault)fault);
            using var draft = new GraphDraft();
            Importer.Read(input, new(), draft, new());
            var error = Record.Exception(() => Write(command, disk, store, draft));
            faulted = disk.HasFaulted;
            bool reportsTheFault = faulted && error is FastReachException { Kind: ErrorKind.InputOutput };
            Assert.True(error == null || reportsTheFault, error?.ToString());

            string[] allowed = AllowedGraphs(command, (Fault)fault, succeeded: error == null);
            foreach (byte[] image in disk.AfterPowerCut().Append(File.ReadAllBytes(store)))
                AssertOpensAndTakesMore(image, allowed);
            faultAt++;
        }

        Assert.True(faultAt > 6, $"only {faultAt} operations were tried");
    }

    private static void Write(string command, FaultyDisk disk, string store, GraphDraft draft)
    {
        switch (command)
        {
            case "build":
                StoreOperations.Build(disk, store, draft, new(), new());
                break;
            case "add":
                StoreOperations.Add(disk, store, draft, new());
                break;
            default:
                StoreOperations.Compact(disk, store, new(), new());
                break;
        }
    }

    private static string[] AllowedGraphs(string command, Fault fault, bool succeeded)
    {
        string fresh = command switch
        {
            "build" => "c>d",
            "add" => Old + " c>d",
            _ => Old,
        };
        if (succeeded)
            return [fresh];
        if (command == "add" && fault == Fault.Fail)
            return [Old];
        return [Old, fresh];
    }

    private static string Contents(string store)
    {
        using var graph = GraphData.Open(store, verify: true);
        return GraphDump.Of(graph);
    }

    private void AssertOpensAndTakesMore(byte[] image, string[] allowed)
    {
        string copy = _folder.Write("image.frx", image);
        string before = Contents(copy);
        Assert.Contains(before, allowed);
        Folder.Run("add", copy, _folder.Write("later.txt", "y z\n")).Succeeds();
        Folder.Run("verify", copy).Succeeds();
        Assert.Equal(before + " y>z", Contents(copy));
    }
}
