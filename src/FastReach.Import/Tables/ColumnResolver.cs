using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>
/// Finds the column of each role, from <c>--columns</c> and the headings. The attributes of a format that is no table
/// are picked here too, with their names as the headings.
/// </summary>
internal sealed class ColumnResolver
{
    public const int Absent = -1;

    private readonly ColumnRole[] _roles;
    private readonly Dictionary<ColumnRole, string> _picks = [];

    public ColumnResolver(ColumnRole[] roles, string? option)
    {
        _roles = roles;
        foreach (string pick in option?.Split(',') ?? [])
            AddPick(pick);
    }

    public bool HasPicks => _picks.Count > 0;

    private bool PicksByName => _picks.Values.Any(pick => pick != "" && PositionOf(pick) == null);

    /// <summary>
    /// Whether a row names a column for every required role, and every column that was picked by name.
    /// </summary>
    public bool IsHeader(string[] cells) => _roles.All(role => Satisfies(cells, role));

    /// <summary>Whether something was picked by name, and a row holds all such names.</summary>
    public bool IsNamedBy(string[] cells) => PicksByName && _picks.Keys.All(role => Satisfies(cells, role));

    /// <summary>What was picked for a role: a name, a position, or "" for none. Null if nothing was said.</summary>
    public string? PickOf(ColumnRole role) => _picks.GetValueOrDefault(role);

    /// <summary>The column that was picked for a role by its position, if one was.</summary>
    public int? PositionPickedFor(ColumnRole role) => PickOf(role) is { } pick ? PositionOf(pick) : null;

    /// <summary>Whether a column could have a role, by its position or its heading.</summary>
    public bool Suits(ColumnRole role, int column, string heading) =>
        PositionPickedFor(role) is { } position ? position == column : MaySuit(role, heading);

    /// <summary>Whether a role was picked by position, or a header has a heading for it.</summary>
    public bool Names(ColumnRole role, string[] header) => PositionPickedFor(role) != null || MaySuitAny(role, header);

    /// <summary>Whether a heading could have a role, whatever the other headings are.</summary>
    public bool MaySuit(ColumnRole role, string heading) =>
        PickOf(role) is { } pick ? pick != "" && IndexOf([heading], pick) != Absent : role.IsKnownAs(heading);

    /// <summary>The free columns that suit a role best. More than one means that the headings do not tell.</summary>
    public int[] Likeliest(ColumnRole role, string[] header, int[] taken)
    {
        if (PickOf(role) is { } pick)
            return MaySuitAny(role, header) ? [IndexOf(header, pick)] : [];
        var fits = FitsByRank(role, header, taken);
        return [.. fits.TakeWhile(fit => fit.Rank == fits[0].Rank).Select(fit => fit.Column)];
    }

    /// <summary>The column of each role. <paramref name="header"/> is empty if there is none.</summary>
    public ColumnMap Map(string[] header, Func<string, Exception> error)
    {
        int[] columns = [.. _roles.Select(role => PickedColumn(role, header, error))];
        bool endsAgree = EndsAgree(header);
        foreach (var (i, role) in _roles.Index())
        {
            if (_picks.ContainsKey(role))
                continue;
            var fits = FitsByRank(role, header, taken: columns);
            if (fits is [var best, var next, ..] && (best.Rank == next.Rank || (role.Required && !endsAgree)))
            {
                throw error(
                    $"both {MessageText.Quote(header[best.Column])} and {MessageText.Quote(header[next.Column])} "
                        + $"could be the {role.Name}. Pick one with --columns {role.Name}=..."
                );
            }

            if (fits.Count > 0)
                columns[i] = fits[0].Column;
        }

        return new(_roles, columns);
    }

    /// <summary>The free columns whose headings suit a role, the likeliest first.</summary>
    private static List<(int Column, int Rank)> FitsByRank(ColumnRole role, string[] header, int[] taken) =>
        Enumerable
            .Range(0, header.Length)
            .Except(taken)
            .Select(column => (Column: column, Rank: role.RankOf(header[column])))
            .Where(fit => fit.Rank >= 0)
            .OrderBy(fit => fit.Rank)
            .ToList();

    private static int? PositionOf(string pick) => int.TryParse(pick, out int position) ? position - 1 : null;

    private static int IndexOf(string[] header, string name)
    {
        int exact = Array.IndexOf(header, name);
        if (exact >= 0)
            return exact;
        bool IsName(string heading) => heading.Equals(name, StringComparison.OrdinalIgnoreCase);
        int anyCase = Array.FindIndex(header, IsName);
        return anyCase >= 0 ? anyCase : Array.FindIndex(header, heading => IsName(Headings.Bare(heading)));
    }

    private bool MaySuitAny(ColumnRole role, string[] header) => header.Any(heading => MaySuit(role, heading));

    private void AddPick(string pick)
    {
        if (pick.Split('=', 2, StringSplitOptions.TrimEntries) is not [var roleName, var column])
            throw BadPick(pick);
        var role = Array.Find(_roles, role => role.IsKnownAs(roleName));
        if (role == null || _picks.ContainsKey(role))
            throw BadPick(pick);
        if ((column == "" && role.Required) || PositionOf(column) < 0)
            throw BadPick(pick);
        _picks.Add(role, column);
    }

    private FastReachException BadPick(string pick)
    {
        string roles = string.Join(", ", _roles.Select(role => role.Name));
        return new(
            ErrorKind.InvalidRequest,
            $"--columns has {MessageText.Quote(pick)}. "
                + $"Give each of {roles} at most once, as ROLE=NAME or ROLE=POSITION counting from 1."
        );
    }

    /// <summary>Whether a row holds what a header must hold for one role.</summary>
    private bool Satisfies(string[] cells, ColumnRole role)
    {
        if (!_picks.TryGetValue(role, out string? pick))
            return !role.Required || cells.Any(role.IsKnownAs);
        if (PositionOf(pick) is not { } position)
            return pick == "" || IndexOf(cells, pick) != Absent;
        if (!role.Required || PicksByName)
            return true;
        return position < cells.Length && _roles.Any(other => other.IsKnownAs(cells[position]));
    }

    private int PickedColumn(ColumnRole role, string[] header, Func<string, Exception> error)
    {
        if (!_picks.TryGetValue(role, out string? pick) || pick == "")
            return Absent;
        if (PositionOf(pick) is { } position)
            return position;
        int column = IndexOf(header, pick);
        if (column == Absent)
            throw error(
                $"no header has a column {MessageText.Quote(pick)}. Check --columns, or pick columns by position."
            );
        return column;
    }

    /// <summary>
    /// Whether the likeliest headings of the required roles are of one rank. Under subject, object and source, the
    /// likeliest heading for one end is no partner of the other's.
    /// </summary>
    private bool EndsAgree(string[] header)
    {
        int BestRank(ColumnRole role) => header.Select(role.RankOf).Where(rank => rank >= 0).DefaultIfEmpty().Min();

        var ends = _roles.Where(role => role.Required && !_picks.ContainsKey(role));
        return ends.Select(BestRank).Distinct().Count() <= 1;
    }
}
