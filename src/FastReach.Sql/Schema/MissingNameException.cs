namespace FastReach.Sql.Schema;

/// <summary>
/// The graph lacks a name. Near matches take a scan, so <see cref="SqlEngine.Explain"/> finds them only for a message
/// that someone will see.
/// </summary>
internal sealed class MissingNameException(string name, bool isLabel)
    : Exception($"unknown {(isLabel ? "label" : "node")} {name}")
{
    public string Name => name;

    public bool IsLabel => isLabel;
}
