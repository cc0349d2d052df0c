using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace FastReach.Tests.Support;

/// <summary>
/// A real PostgreSQL server on loopback, in a folder of its own. The user postgres is trusted, and any other needs a
/// password, except that with TLS the user test logs in by the server's own certificate.
/// </summary>
internal sealed class PostgresServer : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("fastreach-postgres-").FullName;
    private readonly string _tools = Directory
        .GetDirectories("/usr/lib/postgresql")
        .Select(version => Path.Join(version, "bin"))
        .Where(bin => File.Exists(Path.Join(bin, "initdb")))
        .Max()!;
    private readonly string _settings;
    private bool _running;

    public PostgresServer(bool tls = false)
    {
        Port = FreePort();
        if (Environment.IsPrivilegedProcess)
            Run(["chown", "postgres", _folder], asOwner: false);
        Run([Path.Join(_tools, "initdb"), "-D", "data", "-U", "postgres", "-E", "UTF8", "--locale=C", "--no-sync"]);
        File.WriteAllText(
            Path.Join(_folder, "data/pg_hba.conf"),
            "host all postgres 127.0.0.1/32 trust\n"
                + (tls ? "hostssl all test 127.0.0.1/32 cert\n" : "")
                + "host all all 127.0.0.1/32 scram-sha-256\n"
        );
        if (tls)
            MakeCertificate();
        _settings = $"-p {Port} -k {_folder} -c listen_addresses=127.0.0.1 -c fsync=off -c ssl={(tls ? "on" : "off")}";
        Start();
    }

    public int Port { get; }

    public string Url => $"postgresql://postgres@127.0.0.1:{Port}/postgres";

    /// <summary>The file of the server's certificate, which is its own root and has the name "test".</summary>
    public string Certificate => Path.Join(_folder, "data/server.crt");

    public string Key => Path.Join(_folder, "data/server.key");

    public void Start()
    {
        Run([Path.Join(_tools, "pg_ctl"), "-D", "data", "-l", "log", "-o", _settings, "-w", "start"]);
        _running = true;
    }

    public void Stop()
    {
        Run([Path.Join(_tools, "pg_ctl"), "-D", "data", "-m", "fast", "stop"]);
        _running = false;
    }

    /// <summary>Runs SQL through psql, and returns what it prints.</summary>
    public string Sql(string sql) =>
        Run([Path.Join(_tools, "psql"), "-X", "-qAt", "-v", "ON_ERROR_STOP=1", Url, "-c", sql], asOwner: false).Trim();

    public void Dispose()
    {
        if (_running)
            Stop();
        Directory.Delete(_folder, recursive: true);
    }

    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private void MakeCertificate()
    {
        string[] selfSigned = ["-x509", "-nodes", "-newkey", "rsa:2048", "-subj", "/CN=test"];
        Run(["openssl", "req", .. selfSigned, "-keyout", "data/server.key", "-out", "data/server.crt"]);
        File.AppendAllText(Path.Join(_folder, "data/postgresql.conf"), "ssl_ca_file = 'server.crt'\n");
    }

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private string Run(string[] command, bool asOwner = true)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = _folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        if (asOwner && Environment.IsPrivilegedProcess)
            start.UserName = "postgres";
        using var process = Process.Start(start)!;
        var messages = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{command[0]} failed: {messages.Result}");
        return output;
    }
}
