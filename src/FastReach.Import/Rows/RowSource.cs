using FastReach.Import.Text;

namespace FastReach.Import.Rows;

/// <summary>Some whole rows as text, and how much of their file has been read with them.</summary>
internal readonly record struct Chunk(byte[] Text, double Fraction);

/// <summary>The rows of a Parquet, xlsx or JSON file.</summary>
/// <param name="Writer">Writes them as text.</param>
/// <param name="Chunks">That text. The writer knows whether it has a header by the time of the first.</param>
internal sealed record RowSource(RowWriter Writer, IEnumerable<Chunk> Chunks)
{
    public ITypedColumns? Columns { get; init; }

    /// <summary>The text as an input of the file's name.</summary>
    /// <param name="file">The file.</param>
    /// <param name="owned">What to dispose along with the input.</param>
    public InputFile AsText(InputFile file, params IDisposable[] owned)
    {
        var stream = new ChunkStream(Chunks.GetEnumerator(), owned);

        // With a layout, the text past its first line waits until the columns in use are known.
        bool hasLayout = Columns?.Layout != null;
        Stream text = hasLayout ? new PeekedStream(stream, patient: false) : stream;
        return new(file.Name, text, length: 0, file.Job, file.IsStreaming)
        {
            Columns = Columns,
            FractionRead = () => stream.Fraction,
            PlaceOf = Writer.PlaceOf,
        };
    }

    /// <summary>What is known of the text once it has been opened, in the place of what was said of the file.</summary>
    public ReadOptions Settle(ReadOptions options) =>
        options with
        {
            Columns = Columns == null ? options.Columns : Columns.Picks,
            Separator = "tab",
            Encoding = "utf-8",
            Header = Writer.HasHeader ? true : options.Header,
        };

    private sealed class ChunkStream(IEnumerator<Chunk> chunks, IDisposable[] owned) : ReadOnlyStream(Null)
    {
        private ReadOnlyMemory<byte> _rest;

        public double Fraction { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            while (_rest.IsEmpty && chunks.MoveNext())
            {
                _rest = chunks.Current.Text;
                Fraction = chunks.Current.Fraction;
            }

            int count = Math.Min(buffer.Length, _rest.Length);
            _rest.Span[..count].CopyTo(buffer);
            _rest = _rest[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            chunks.Dispose();
            Array.ForEach(owned, item => item.Dispose());
            base.Dispose(disposing);
        }
    }
}
