using System.Text;
using FastReach.Arrays;
using FastReach.Builders;
using FastReach.Reporting;
using FastReach.Views;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// The nodes of a file that gives each an id and perhaps a display name. Their names are settled once all have been
/// read. A display name that does not become its node's name is an alias of it.
/// </summary>
/// <param name="context">The file.</param>
/// <param name="arena">Holds the names.</param>
/// <param name="areUsual">Whether the format's nodes are known by their display names unless ids are asked for.</param>
internal sealed class DisplayNames(ReadContext context, Arena arena, bool areUsual = false)
{
    private const int None = 0;

    private readonly NameBuilder _displays = new(arena);

    /// <summary>For each node, its display name's id plus one, or <see cref="None"/>.</summary>
    private readonly NativeList<int> _displayOf = new(arena);

    private readonly NativeList<bool> _isDefined = new(arena);

    public NameBuilder Ids { get; } = new(arena);

    public bool AreWanted => context.Options.UseDisplayNames || (areUsual && !context.Options.UseIds);

    /// <summary>The number of a node that something refers to.</summary>
    public int Refer(ReadOnlySpan<byte> id, long line) => Ids.Intern(context.Name(id, line));

    public int Refer(string? id, long line) => Ids.Intern(context.Name(id, line));

    /// <summary>Says that a node is defined, with a display name that may be empty.</summary>
    public void Define(int node, ReadOnlySpan<byte> display, long line)
    {
        _isDefined.AddRepeated(false, Math.Max(0, node + 1 - _isDefined.Length));
        _isDefined[node] = true;
        if (!display.IsEmpty)
            SetDisplay(node, context.Name(display, line));
    }

    public void Define(int node, string? display, long line) =>
        Define(node, Encoding.UTF8.GetBytes(display ?? ""), line);

    public bool IsDefined(int node) => node < _isDefined.Length && _isDefined[node];

    /// <summary>Reports the number of nodes, and warns of those that were never defined.</summary>
    public void CountDefined(string noun)
    {
        var undefined = Enumerable.Range(0, Ids.Count).Where(node => !IsDefined(node));
        context.Note(MessageText.Count(Ids.Count, noun));
        if (undefined.Any())
            context.WarnOfUndefined(undefined.Count(), noun, Ids.Texts[undefined.First()]);
    }

    public void SetDisplay(int node, ReadOnlySpan<byte> display)
    {
        // No query could hold such a name.
        if (display.Length > GraphLimits.NameBytes && !AreWanted)
            return;
        if (display.Length > GraphLimits.NameBytes)
            throw context.Input.Error(ReadContext.NameTooLong);
        _displayOf.AddRepeated(None, Math.Max(0, node + 1 - _displayOf.Length));
        _displayOf[node] = display.IsEmpty ? None : _displays.Intern(display) + 1;
    }

    /// <summary>
    /// Adds the nodes to the draft, and returns the draft's id for each. Nodes that share a display name become
    /// <c>NAME (ID)</c>.
    /// </summary>
    public Block<int> Commit() => Commit((_, name) => context.Draft.Nodes.Intern(name));

    /// <summary>The same, for a caller that turns each node and its settled name into the draft's id.</summary>
    public Block<int> Commit(Func<int, ReadOnlySpan<byte>, int> addToDraft)
    {
        var ids = Ids.Texts;
        var displays = _displays.Texts;
        var map = arena.New<int>(ids.Count);
        _displayOf.AddRepeated(None, ids.Count - _displayOf.Length);
        var uses = arena.New<int>(displays.Count + 1L);
        var taken = new NameBuilder(arena);
        if (AreWanted)
            CountUses(uses, taken);

        long shared = 0;
        for (int node = 0; node < ids.Count; node++)
        {
            int display = _displayOf[node];
            var name = display == None || !AreWanted ? ids[node] : displays[display - 1];
            if (display != None && uses[display] > 1)
            {
                name = TakeUniqueName(name, ids[node], taken);
                shared++;
            }

            map[node] = addToDraft(node, name);
            if (display != None && !displays[display - 1].SequenceEqual(context.Draft.Nodes.Texts[map[node]]))
                context.Draft.Aliases.Add(map[node], AliasKind.DisplayName, displays[display - 1]);
        }

        context.Note("kept apart", shared, "node", " with a shared display name, each as NAME (ID)");
        return map;
    }

    /// <summary>Counts the uses of each display name, by its id plus one, and takes the ids that stay names.</summary>
    private void CountUses(Block<int> uses, NameBuilder taken)
    {
        var ids = Ids.Texts;
        for (int node = 0; node < ids.Count; node++)
        {
            int display = _displayOf[node];
            if (display == None)
            {
                // A node with no display name keeps its id, which counts as one more use of that name.
                display = _displays.Find(ids[node]) + 1;
                taken.Intern(ids[node]);
            }

            uses[display]++;
        }
    }

    /// <summary>Appends a node's id to its display name until no other node has that name.</summary>
    private byte[] TakeUniqueName(ReadOnlySpan<byte> display, ReadOnlySpan<byte> id, NameBuilder taken)
    {
        byte[] suffix = [.. " ("u8, .. id, (byte)')'];
        byte[] name = [.. display, .. suffix];
        while (_displays.Find(name) >= 0 || taken.Find(name) >= 0)
            name = [.. name, .. suffix];
        taken.Intern(name);
        return name;
    }
}
