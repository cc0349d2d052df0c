using FastReach.Reporting;

namespace FastReach.Views;

/// <summary>Suggests what an unknown name may have meant.</summary>
internal static class NearMatches
{
    private const int Suggestions = 3,
        MostNamesScanned = 2_000_000,
        LongestCompared = 200;

    /// <summary>A sentence that names the unknown name and its near matches.</summary>
    public static string Explain(NameTable names, string noun, ReadOnlySpan<byte> name)
    {
        if (name.IsEmpty)
            return $"a {noun}'s name is missing. Fill it in; in a file, check that the row has the separator of the others.";
        var best = new List<(int Distance, int Id)>();
        int allowed = Math.Clamp((name.Length + 2) / 4, 1, 3);
        for (int id = 0; id < Math.Min(names.Count, MostNamesScanned) && name.Length <= LongestCompared; id++)
        {
            var candidate = names[id];
            int distance = Distance(name, candidate, allowed);
            if (distance > allowed && !(name.Length >= 3 && candidate.IndexOf(name) >= 0))
                continue;
            best.Add((Math.Min(distance, allowed + 1), id));
            best.Sort();
            if (best.Count > Suggestions)
                best.RemoveAt(Suggestions);
        }

        string hint =
            best.Count == 0
                ? "Names are compared exactly."
                : $"Did you mean {string.Join(" or ", best.Select(match => Wording.Quote(names[match.Id])))}?";
        return $"unknown {noun} {Wording.Quote(name)}. {hint}";
    }

    /// <summary>Edit distance with swaps, ignoring ASCII case; any value above the limit once that is certain.</summary>
    private static int Distance(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b, int limit)
    {
        if (Math.Abs(a.Length - b.Length) > limit)
            return limit + 1;
        Span<int> older = stackalloc int[b.Length + 1];
        Span<int> old = stackalloc int[b.Length + 1];
        Span<int> row = stackalloc int[b.Length + 1];
        for (int j = 0; j <= b.Length; j++)
            row[j] = j;
        for (int i = 1; i <= a.Length; i++)
        {
            old.CopyTo(older);
            row.CopyTo(old);
            int least = row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(
                    Math.Min(old[j], row[j - 1]) + 1,
                    old[j - 1] + (Fold(a[i - 1]) == Fold(b[j - 1]) ? 0 : 1)
                );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    row[j] = Math.Min(row[j], older[j - 2] + 1);
                least = Math.Min(least, row[j]);
            }

            if (least > limit)
                return least;
        }

        return row[b.Length];
    }

    private static int Fold(byte c) => c is >= (byte)'A' and <= (byte)'Z' ? c + ('a' - 'A') : c;
}
