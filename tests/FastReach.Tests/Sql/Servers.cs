namespace FastReach.Tests.Sql;

/// <summary>A coordinator and two shards for the tests of one class.</summary>
public sealed class Servers : IDisposable
{
    internal PostgresServer Main { get; } = new(tls: true);

    internal PostgresServer[] Shards { get; } = [new(), new()];

    public void Dispose()
    {
        Main.Dispose();
        foreach (var shard in Shards)
            shard.Dispose();
    }
}
