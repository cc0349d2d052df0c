using FastReach.Arrays;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Threads;

namespace FastReach.Import.Formats.Edges;

/// <summary>
/// Reads the ordinary rows of an edge table on all threads. Each round cuts some text into pieces at line ends. Threads
/// scan those while the last round's are added to the draft, in order, and then look their names up while more text is
/// read. It stops before the first row that is anything but an edge, or that shows a piece to have been cut inside
/// quotes, and leaves that row to <see cref="EdgeRowReader"/>.
/// </summary>
internal sealed class ParallelEdgeReader(ReadContext context, TableReader table, ColumnMap map, int width) : IDisposable
{
    private const int PieceBytes = 64 << 10;

    /// <summary>Enough that no thread waits long for the last piece, or for the start of a round.</summary>
    private const int PiecesPerThread = 16;
    private const int MostPieces = 256;

    /// <summary>Rounds have this many pieces at most for each such share of a build's memory.</summary>
    private const int BudgetPerPiece = 8 << 20;

    private readonly Arena _arena = new();
    private readonly Stack<EdgeTableChunk> _idle = [];
    private readonly List<EdgeTableChunk> _all = [];

    /// <summary>The pieces whose names have been looked up, and which are not yet in the draft.</summary>
    private List<EdgeTableChunk> _waiting = [];

    /// <summary>The rows read so far that had just two cells.</summary>
    public long Pairs { get; private set; }

    private int Threads => context.Input.Job.Threads;

    private int LongestRound
    {
        get
        {
            long affordable = (MemoryBudget.Current?.Room ?? long.MaxValue) / BudgetPerPiece;
            int wanted = Threads == 1 ? 1 : Math.Min(MostPieces, PiecesPerThread * Threads);
            return (int)Math.Clamp(affordable, 1, wanted);
        }
    }

    /// <summary>Reads as far as it can, and returns the number of rows.</summary>
    public long Read(TextWindow window, NonDataRows? nonData)
    {
        long before = context.Draft.Edges.Count;

        // Rounds start small, so that an odd row wastes no more than was read before it.
        int pieces = 1;
        while (TryRound(window, nonData, pieces))
            pieces = Math.Min(2 * pieces, LongestRound);
        AddWaiting();
        return context.Draft.Edges.Count - before;
    }

    public void Dispose()
    {
        _all.ForEach(piece => piece.Dispose());
        _arena.Dispose();
    }

    private bool TryRound(TextWindow window, NonDataRows? nonData, int mostPieces)
    {
        // This round's text, and the next one's, which is read meanwhile.
        int wanted = 2 * mostPieces * PieceBytes;
        window.ExtendIfEmpty();
        if (_waiting.Count > 0)
            window.MakeRoom(wanted);
        var pieces = Cut(window.Text, nonData, mostPieces);
        int threads = pieces.Count > 2 ? Threads : 1;
        ParallelLoop.Alongside(AddWaiting, pieces.Count, threads, piece => pieces[piece].Scan());

        int stop = pieces.FindIndex(piece => !piece.IsWhole);
        _waiting = stop < 0 ? pieces : pieces[..(stop + 1)];
        foreach (var piece in pieces.Skip(_waiting.Count))
            _idle.Push(piece);
        var nodes = context.Draft.Nodes.Table;
        var labels = context.Draft.Labels.Table;
        ParallelLoop.Alongside(
            () => window.ReadAhead(wanted),
            _waiting.Count,
            threads,
            piece => pieces[piece].LookUp(nodes, labels)
        );

        foreach (var piece in _waiting)
            window.Consume(piece.Consumed, window.Line + piece.Lines);
        return stop < 0 && pieces.Count > 0;
    }

    private void AddWaiting()
    {
        foreach (var piece in _waiting)
        {
            piece.AddTo(context.Draft.Edges);
            Pairs += piece.Pairs;
            _idle.Push(piece);
        }

        _waiting = [];
    }

    /// <summary>Starts a piece on each stretch of whole lines.</summary>
    private List<EdgeTableChunk> Cut(Block<byte> text, NonDataRows? nonData, int mostPieces)
    {
        var pieces = new List<EdgeTableChunk>();
        for (long at = 0; pieces.Count < mostPieces; )
        {
            var stretch = text.Slice(at, Math.Min(PieceBytes, text.Length - at));
            int length = stretch.Span.LastIndexOf((byte)'\n') + 1;
            if (length == 0)
                break;
            var piece = _idle.Count > 0 ? _idle.Pop() : NewPiece();
            piece.Start(stretch.Slice(0, length), nonData, table.Weights);
            pieces.Add(piece);
            at += length;
        }

        return pieces;
    }

    private EdgeTableChunk NewPiece()
    {
        _all.Add(new(context, table.Layout.Separator, map, width, _arena));
        return _all[^1];
    }
}
