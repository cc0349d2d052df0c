namespace FastReach.Import.Tables;

/// <summary>
/// What <c>--columns</c> speaks of, before the format is known. <see cref="ColumnResolver"/> checks it.
/// </summary>
internal sealed class ColumnChoices(string? option)
{
    private readonly string[][] _picks =
        option?.Split(',').Select(pick => pick.Split('=', 2, StringSplitOptions.TrimEntries)).ToArray() ?? [];

    /// <summary>Whether it says <c>weight=</c>, which every format takes.</summary>
    public bool HasNoWeight => _picks.Any(IsNoWeight);

    public bool AreMoreThanNoWeight => !_picks.All(IsNoWeight);

    /// <summary>Whether it says where an edge's ends are, which only a table leaves open.</summary>
    public bool HasEnd => Has(ColumnRole.Source) || Has(ColumnRole.Target);

    /// <summary>The option without <c>weight=</c>; null if nothing else is left.</summary>
    public string? WithoutNoWeight =>
        AreMoreThanNoWeight
            ? string.Join(',', _picks.Where(pick => !IsNoWeight(pick)).Select(pick => string.Join('=', pick)))
            : null;

    public bool Has(ColumnRole role) => _picks.Any(pick => role.IsKnownAs(pick[0]));

    private static bool IsNoWeight(string[] pick) => pick is [var role, ""] && ColumnRole.Weight.IsKnownAs(role);
}
