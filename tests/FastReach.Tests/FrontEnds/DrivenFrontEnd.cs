using System.IO.Compression;

namespace FastReach.Tests.FrontEnds;

/// <summary>A library that is asked through a program in tests/front_ends.</summary>
internal sealed class DrivenFrontEnd(string name, params string[] command) : IFrontEnd
{
    public string Name => name;

    /// <summary>Compiles the program for the C library into a folder.</summary>
    public static DrivenFrontEnd C(Folder folder)
    {
        string built = Path.GetDirectoryName(Folder.Built("out/libfastreach.so"))!;
        string[] strict = ["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror"];
        string[] library = [$"-I{built}", $"-L{built}", $"-Wl,-rpath,{built}", "-lfastreach"];
        Programs.Run([
            "gcc",
            .. strict,
            Folder.InRepository("tests/front_ends/ask.c"),
            .. library,
            "-o",
            folder["ask"],
        ]);
        return new("C", folder["ask"]);
    }

    /// <summary>Unpacks the latest wheel into a folder.</summary>
    public static DrivenFrontEnd Python(Folder folder)
    {
        string packages = Path.Join(Path.GetDirectoryName(Folder.Built("out/_native.abi3.so")), "packages");
        string processor = Programs.Run(["uname", "-m"]).Lines[0];
        string wheel = Directory.GetFiles(packages, $"fastreach-*_{processor}.whl").MaxBy(File.GetLastWriteTimeUtc)!;
        ZipFile.ExtractToDirectory(wheel, folder["wheel"]);
        string script = Folder.InRepository("tests/front_ends/ask.py");
        return new("Python", "env", $"PYTHONPATH={folder["wheel"]}", "/usr/bin/python3", script);
    }

    public Reply[][] Ask(string store, Question[] questions) => Ask([store], questions);

    public Reply[][] Ask(string store, SetQuestion[] questions) => Ask([store, "sets"], questions);

    private Reply[][] Ask<T>(string[] arguments, T[] questions)
    {
        string input = string.Concat(questions.Select(question => $"{question}\n"));
        var lines = Programs.Run([.. command, .. arguments], input).Lines;
        var replies = lines.Select(Reply.Parse).ToLookup(line => line.Question, line => line.Reply);
        return [.. questions.Select((_, number) => replies[number].ToArray())];
    }
}
