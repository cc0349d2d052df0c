using System.Text;
using FastReach.Reporting;

namespace FastReach.Views;

/// <summary>Suggests what an unknown name may have meant.</summary>
internal static class NameSuggestions
{
    private const int Suggestions = 3;
    private const int MostEdits = 3;

    // These two bound the time that an error message can take.
    private const int MostNamesScanned = 2_000_000;
    private const int LongestCompared = 200;

    /// <summary>A shorter name is inside too many others for that to be a hint.</summary>
    private const int ShortestSoughtInside = 3;

    /// <summary>A sentence that names the unknown name and its near matches.</summary>
    public static string Explain(NameTable names, string noun, ReadOnlySpan<byte> name)
    {
        if (name.IsEmpty)
        {
            return $"a {noun}'s name is missing. "
                + "Fill it in; in a file, check that the row has the separator of the others.";
        }

        var nearest = Nearest(names, name, out int nearCount);
        string matches = string.Join(" or ", nearest.Select(match => MessageText.Quote(names[match.Id])));
        string hint = nearest.Count == 0 ? "Names are compared exactly." : $"Did you mean {matches}?";
        if (nearCount > nearest.Count)
        {
            int more = nearCount - nearest.Count;
            string atLeast = names.Count > MostNamesScanned ? "At least " : "";
            hint += $" {atLeast}{MessageText.Number(more)} more {(more == 1 ? "is" : "are")} like it.";
        }

        return $"unknown {noun} {MessageText.Quote(name)}. {hint}";
    }

    /// <summary>The one of a few words that a mistyped word is nearest to, if any is near.</summary>
    public static string? Nearest(string[] words, string mistyped)
    {
        byte[] typed = Encoding.UTF8.GetBytes(mistyped);
        int allowed = AllowedEdits(typed);
        int DistanceTo(string word) => Distance(typed, Encoding.UTF8.GetBytes(word), allowed);
        return words.Where(word => DistanceTo(word) <= allowed).MinBy(DistanceTo);
    }

    /// <summary>One edit for every four bytes, to the nearest.</summary>
    private static int AllowedEdits(ReadOnlySpan<byte> name) => Math.Clamp((name.Length + 2) / 4, 1, MostEdits);

    /// <summary>
    /// The best matches in order: versions of this name, names within a few edits, then names that contain this one.
    /// </summary>
    private static List<(int Distance, int Id)> Nearest(NameTable names, ReadOnlySpan<byte> name, out int nearCount)
    {
        nearCount = 0;
        var best = new List<(int Distance, int Id)>();
        if (name.Length > LongestCompared)
            return best;

        int allowed = AllowedEdits(name);
        int scanned = Math.Min(names.Count, MostNamesScanned);
        for (int id = 0; id < scanned; id++)
        {
            var candidate = names[id];
            // A package of which there are several versions has each after its name.
            bool isVersion = candidate.StartsWith(name) && candidate[name.Length..] is [(byte)'@', ..];
            int distance = isVersion ? 0 : Distance(name, candidate, allowed);
            if (distance > allowed && !IsInside(name, candidate))
                continue;
            nearCount++;
            best.Add((Math.Min(distance, allowed + 1), id));
            best.Sort();
            if (best.Count > Suggestions)
                best.RemoveAt(Suggestions);
        }

        return best;
    }

    private static bool IsInside(ReadOnlySpan<byte> name, ReadOnlySpan<byte> candidate) =>
        name.Length >= ShortestSoughtInside && candidate.IndexOf(name) >= 0;

    /// <summary>
    /// Edit distance with swaps, ignoring ASCII case; any value above the limit once that is certain.
    /// </summary>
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
            row[0] = i;
            int least = i;
            for (int j = 1; j <= b.Length; j++)
            {
                int byInsertOrDelete = Math.Min(old[j], row[j - 1]) + 1;
                int byReplace = old[j - 1] + (Fold(a[i - 1]) == Fold(b[j - 1]) ? 0 : 1);
                row[j] = Math.Min(byInsertOrDelete, byReplace);
                bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if (swapped)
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
