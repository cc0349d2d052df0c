using System.Text;
using FastReach.Cli;
using FastReach.Cli.Output;

namespace FastReach.Tests.Support;

/// <summary>A folder for one test, and the command line run inside the test's process.</summary>
internal sealed class Folder : IDisposable
{
    public string Root { get; } = Directory.CreateTempSubdirectory("fastreach-").FullName;

    public string this[string name] => Path.Join(Root, name);

    /// <summary>A file of the repository.</summary>
    public static string InRepository(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "FastReach.sln")))
            folder = folder.Parent!;
        return Path.Join(folder.FullName, path);
    }

    /// <summary>A file of the native build.</summary>
    public static string Built(string file)
    {
        string path = InRepository(file);
        Assert.True(File.Exists(path), $"{file} is missing. `make test` builds it.");
        return path;
    }

    public static CommandOutcome Run(params string[] args)
    {
        using var output = new MemoryStream();
        using var messages = new StringWriter();
        using var terminal = new Terminal(output.Write, messages, isOutputWatched: false, isWatched: false);
        int status = App.Run(args, terminal);
        return new(status, Encoding.UTF8.GetString(output.ToArray()), messages.ToString());
    }

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    /// <summary>Writes a file and reads it as an input.</summary>
    public Reader Read(string name, string text, string options = "") => Reader.Of([Write(name, text)], options);

    public Reader Read(string name, byte[] bytes, string options = "") => Reader.Of([Write(name, bytes)], options);

    public string Build(string name, string text, params string[] options)
    {
        Run(["build", Write(name, text), "-o", this["graph.frx"], .. options]).Succeeds();
        return this["graph.frx"];
    }

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
