using FastReach.Reporting;

namespace FastReach.Import.Tables;

/// <summary>What a column can hold, and the headings by which it is known, in ranks: the first rank that a header has wins.</summary>
internal sealed record Role(string Name, bool Required, params string[] Ranks)
{
    public static readonly Role Source = new(
        "source",
        true,
        "source from src",
        "sourceid fromid srcid sourcenode fromnode fromnodeid startid startnode origin subject node1 caller",
        "parent head"
    );

    public static readonly Role Target = new(
        "target",
        true,
        "target to dst",
        "targetid toid dstid targetnode tonode tonodeid endid endnode destination dest object node2 callee",
        "child tail"
    );

    public static readonly Role Weight = new("weight", false, "weight cost", "distance dist length edgeweight");
    public static readonly Role ReverseCost = new("reverse_cost", false, "reversecost");
    public static readonly Role Label = new(
        "label",
        false,
        "label",
        "type relation",
        "relationship rel predicate edgetype edgelabel labels"
    );

    /// <summary>The rank of a heading, or -1. Letter case, spaces and punctuation do not count.</summary>
    public int RankOf(string heading)
    {
        string plain = string.Concat(
                heading.Where(c => c is not (' ' or '_' or '-' or ':' or '.' or '\u00a0' or '\ufeff'))
            )
            .ToLowerInvariant();
        return Array.FindIndex(Ranks, rank => rank.Split(' ').Contains(plain));
    }
}

/// <summary>Finds the column of each role, from <c>--columns</c> and the header.</summary>
internal sealed class Columns
{
    public const int Absent = -1;

    private readonly Role[] _roles;
    private readonly Dictionary<Role, string> _picks = [];

    public Columns(Role[] roles, string? option)
    {
        _roles = roles;
        foreach (string pick in option?.Split(',') ?? [])
        {
            string[] sides = pick.Split('=', 2, StringSplitOptions.TrimEntries);
            var role = Array.Find(roles, role => role.RankOf(sides[0]) >= 0);
            if (
                sides.Length < 2
                || role == null
                || (sides[1] == "" && role.Required)
                || PositionOf(sides[1]) < 0
                || !_picks.TryAdd(role, sides[1])
            )
            {
                throw new FastReachException(
                    ErrorKind.InvalidRequest,
                    $"--columns has {Wording.Quote(pick)}. Give each of {string.Join(", ", roles.Select(each => each.Name))} at most once, as ROLE=NAME or ROLE=POSITION counting from 1."
                );
            }
        }
    }

    public bool HasPicks => _picks.Count > 0;

    /// <summary>Whether a row names a column for every required role, and every column that was picked by name.</summary>
    public bool IsHeader(string[] cells) =>
        _roles.All(role =>
            !_picks.TryGetValue(role, out string? pick) ? !role.Required || cells.Any(cell => role.RankOf(cell) >= 0)
            : PositionOf(pick) is not { } position ? pick == "" || IndexOf(cells, pick) != Absent
            : !role.Required
                || PicksByName
                || (position < cells.Length && _roles.Any(other => other.RankOf(cells[position]) >= 0))
        );

    /// <summary>The column of each role, in the order of the roles. <paramref name="header"/> is empty if there is none.</summary>
    public int[] Resolve(string[] header, Func<string, Exception> error)
    {
        int[] found =
        [
            .. _roles.Select(role =>
                !_picks.TryGetValue(role, out string? pick) || pick == ""
                    ? Absent
                    : PositionOf(pick)
                        ?? IndexOf(header, pick) switch
                        {
                            Absent => throw error(
                                $"no header has a column {Wording.Quote(pick)}. Check --columns, or pick columns by position."
                            ),
                            var column => column,
                        }
            ),
        ];

        // Under subject, object and source, the likeliest heading for one end is no partner of the other's.
        bool endsAgree =
            _roles
                .Where(role => role.Required && !_picks.ContainsKey(role))
                .Select(role => header.Select(role.RankOf).Where(rank => rank >= 0).DefaultIfEmpty().Min())
                .Distinct()
                .Count() <= 1;
        for (int i = 0; i < _roles.Length; i++)
        {
            var role = _roles[i];
            var fits = Enumerable
                .Range(0, _picks.ContainsKey(role) ? 0 : header.Length)
                .Except(found)
                .Select(column => (Column: column, Rank: role.RankOf(header[column])))
                .Where(fit => fit.Rank >= 0)
                .OrderBy(fit => fit.Rank)
                .ToList();
            if (fits.Count > 1 && (fits[0].Rank == fits[1].Rank || (role.Required && !endsAgree)))
                throw error(
                    $"both {Wording.Quote(header[fits[0].Column])} and {Wording.Quote(header[fits[1].Column])} could be the {role.Name}. Pick one with --columns {role.Name}=..."
                );
            if (fits.Count > 0)
                found[i] = fits[0].Column;
        }

        return found;
    }

    public string Describe(int[] found, string[] header) =>
        string.Join(
            ", ",
            _roles
                .Zip(found)
                .Where(pair => pair.Second != Absent)
                .Select(pair =>
                    $"{pair.First.Name} in column {(pair.Second < header.Length ? Wording.Quote(header[pair.Second]) : pair.Second + 1)}"
                )
        );

    private bool PicksByName => _picks.Values.Any(pick => pick != "" && PositionOf(pick) == null);

    private static int? PositionOf(string pick) => int.TryParse(pick, out int position) ? position - 1 : null;

    private static int IndexOf(string[] header, string name) =>
        Array.IndexOf(header, name) is >= 0 and var exact
            ? exact
            : Array.FindIndex(header, heading => heading.Equals(name, StringComparison.OrdinalIgnoreCase));
}
