namespace FastReach.Sql.Databases;

/// <summary>The value of a keyword, and its origin as a message names it: the URL, a variable or a line.</summary>
internal readonly record struct PostgresSetting(string Keyword, string Value, string Origin)
{
    /// <summary>The value is not repeated: a slip of the hand can put a password anywhere.</summary>
    public FastReachException Refusal(string problem) =>
        new(ErrorKind.InvalidRequest, $"{Origin}: {Keyword} {problem}");
}
