using System.Text.RegularExpressions;
using FastReach.Import.Documents;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Packages.Java;

/// <summary>
/// Follows a tree that is drawn in text, a branch a line. The last branch of a node has a corner of its own, so a tree
/// that has been cut short, or mixed with another, shows.
/// </summary>
/// <param name="file">The text.</param>
/// <param name="indent">The characters by which each level is indented.</param>
internal sealed partial class DrawnTree(InputFile file, int indent)
{
    /// <summary>The nodes from the root down to the latest. One that is left out of the graph has no key.</summary>
    private readonly List<(string? Key, bool IsLast)> _open = [];

    public bool HasRoot => _open.Count > 0;

    /// <summary>The lines of a log, without the colours of a terminal.</summary>
    public static IEnumerable<(long Number, string Text)> LinesOf(TextWindow window) =>
        WholeText.LinesOf(window).Select(line => (line.Number, Colour().Replace(line.Text, "").TrimEnd()));

    public void Start(string? root, long line)
    {
        End(line);
        _open.Add((root, IsLast: true));
    }

    /// <summary>Adds a node, and returns the key of its parent.</summary>
    /// <param name="branch">What is drawn before it, such as <c>|  +- </c>.</param>
    /// <param name="key">Its own key.</param>
    /// <param name="line">Its line.</param>
    public string? Add(string branch, string? key, long line)
    {
        int depth = branch.Length / indent;
        bool followsLast = depth < _open.Count && _open[depth].IsLast;
        if (branch.Length % indent != 0 || depth > _open.Count || followsLast)
            throw file.Error(
                line,
                "the line hangs from nothing in the tree. Save the whole output again, of a build that is not parallel."
            );
        CloseBelow(depth + 1, line);
        _open.RemoveRange(depth, _open.Count - depth);
        _open.Add((key, IsLast: branch[^indent] is '\\' or '└'));
        return _open[depth - 1].Key;
    }

    /// <summary>Ends the current tree, if there is one.</summary>
    public void End(long line) => CloseBelow(depth: 0, line);

    [GeneratedRegex(@"\e\[[0-9;]*[A-Za-z]")]
    private static partial Regex Colour();

    private void CloseBelow(int depth, long line)
    {
        for (; _open.Count > depth; _open.RemoveAt(_open.Count - 1))
        {
            if (!_open[^1].IsLast)
                throw file.Error(
                    line,
                    "the tree is cut short, since a branch above goes on. Save the whole output again."
                );
        }
    }
}
