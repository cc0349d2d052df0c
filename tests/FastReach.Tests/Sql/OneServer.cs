namespace FastReach.Tests.Sql;

/// <summary>A server for the tests of one class.</summary>
public sealed class OneServer : IDisposable
{
    internal PostgresServer Server { get; } = new();

    public void Dispose() => Server.Dispose();
}
