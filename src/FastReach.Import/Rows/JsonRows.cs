using System.Buffers;
using FastReach.Import.Text;

namespace FastReach.Import.Rows;

/// <summary>
/// The <c>jsonl</c> format: records one after another, or an array of them. A record is an object, whose keys are the
/// headings, or an array of cells. A member of an inner object is a column named <c>outer.inner</c>.
/// </summary>
internal sealed class JsonRows
{
    public const string Name = "jsonl";

    private const int MostColumns = 1000;

    /// <summary>
    /// The last record may bring a new key, so all rows wait for the header: in memory up to this size, and then in a
    /// file.
    /// </summary>
    private const int MostHeldBytes = 8 << 20;
    private const int ChunkBytes = 1 << 17;

    private readonly InputFile _input;
    private readonly JsonCursor _json;
    private readonly RowWriter _rows;

    /// <summary>
    /// Whether the rows are queries, which must not wait. The first record gives the headings, and any may have labels.
    /// </summary>
    private readonly bool _arePairs;
    private readonly Dictionary<string, int> _columns = [];

    /// <summary>The current record's cells, by column, as places in its text.</summary>
    private readonly List<Range> _cells = [];
    private readonly List<Range> _labels = [];
    private readonly ArrayBufferWriter<byte> _text = new();

    private JsonRows(ReadContext context)
    {
        _input = context.Input;
        _json = new(context.Window);
        _rows = new(context.Input, isTyped: true);
        _arePairs = context.HoldsPairs;
    }

    public static RowSource Open(ReadContext context)
    {
        var rows = new JsonRows(context);
        return new(rows._rows, rows.Read(rows.Records(IsOneArray(context.Window))));
    }

    /// <summary>Whether the records are inside an array, and the first bracket does not itself start one.</summary>
    private static bool IsOneArray(TextWindow window)
    {
        var ahead = new JsonCursor(window, consumes: false);
        return ahead.TryAdvance() && ahead.IsArray && ahead.Items().Select(item => !item.IsScalar).FirstOrDefault(true);
    }

    /// <summary>Puts the cursor on each record.</summary>
    private IEnumerable<JsonCursor> Records(bool isOneArray)
    {
        if (!isOneArray)
        {
            while (_json.TryAdvance())
                yield return _json;
            yield break;
        }

        _json.Advance();
        foreach (var record in _json.Items())
            yield return record;
        _json.RequireEnd();
    }

    private IEnumerable<Chunk> Read(IEnumerable<JsonCursor> records)
    {
        Stream held = new MemoryStream();
        try
        {
            bool? hasKeys = null;
            foreach (var record in records)
            {
                hasKeys ??= record.IsObject;
                if (hasKeys.Value)
                    AddObject();
                else
                    AddArray();
                if (_arePairs && hasKeys.Value && _rows.Count == 1)
                    yield return new(_rows.HeaderOf(_columns.Keys), _input.Fraction);
                if (!_rows.IsFull && !_input.IsStreaming)
                    continue;
                if (_arePairs || !hasKeys.Value)
                    yield return new(_rows.Take(), _input.Fraction);
                else
                    held = Hold(held, _rows.Take());
            }

            if (hasKeys == true && !_arePairs)
                yield return new(_rows.HeaderOf(_columns.Keys), Fraction: 0);
            for (held.Position = 0; held.Position < held.Length; )
            {
                byte[] text = new byte[Math.Min(ChunkBytes, held.Length - held.Position)];
                held.ReadExactly(text);
                yield return new(text, (double)held.Position / held.Length);
            }

            yield return new(_rows.Take(), Fraction: 1);
        }
        finally
        {
            held.Dispose();
        }
    }

    private static Stream Hold(Stream held, byte[] text)
    {
        held.Write(text);
        if (held is not MemoryStream { Length: > MostHeldBytes } memory)
            return held;
        var file = InputFile.NewTemporaryFile();
        memory.WriteTo(file);
        return file;
    }

    private void AddArray()
    {
        if (!_json.IsArray)
            throw _json.Misshapen("a record like the first");
        foreach (var cell in _json.Items())
            _rows.Add(cell.ReadCell());
        _rows.EndRow();
    }

    private void AddObject()
    {
        if (!_json.IsObject)
            throw _json.Misshapen("a record like the first");
        _text.ResetWrittenCount();
        _cells.Clear();
        _labels.Clear();
        ReadMembers(prefix: "");
        for (int column = 0; column < _columns.Count; column++)
            _rows.Add(column < _cells.Count ? _text.WrittenSpan[_cells[column]] : default);

        // The cells past the header of a file of pairs are labels.
        foreach (var label in _labels)
            _rows.Add(_text.WrittenSpan[label]);
        _rows.EndRow();
    }

    private void ReadMembers(string prefix)
    {
        foreach (string key in _json.Members())
        {
            string heading = prefix + key;
            if (_json.IsObject)
                ReadMembers($"{heading}.");
            else if (_arePairs && heading.ToUpperInvariant() is "LABEL" or "LABELS")
                _labels.AddRange(_json.IsArray ? _json.Items().Select(_ => KeepCell()) : [KeepCell()]);
            else if (!_arePairs || _rows.Count == 0 || _columns.ContainsKey(heading))
                SetCell(heading);
        }
    }

    private void SetCell(string heading)
    {
        _columns.TryAdd(heading, _columns.Count);
        if (_columns.Count > MostColumns)
            throw _json.Error(
                $"the records have more keys than the limit of {MostColumns}. Keep only those of the edges."
            );
        int column = _columns[heading];
        while (_cells.Count <= column)
            _cells.Add(..0);
        _cells[column] = KeepCell();
    }

    private Range KeepCell()
    {
        int start = _text.WrittenCount;
        _text.Write(_json.ReadCell());
        return start.._text.WrittenCount;
    }
}
