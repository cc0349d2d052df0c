namespace FastReach.Import.Formats.Packages;

/// <summary>The labels that lock files share.</summary>
internal static class NeedKinds
{
    public const string Runtime = "runtime";
    public const string Dev = "dev";
    public const string Optional = "optional";
    public const string Peer = "peer";
}
