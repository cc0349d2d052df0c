namespace FastReach.Profile;

/// <summary>No profile can be made; the message tells the user why.</summary>
internal sealed class ProfileException(string message) : Exception(message);
