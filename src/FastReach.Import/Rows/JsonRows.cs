using System.Text;
using FastReach.Import.Tables;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Rows;

/// <summary>
/// The <c>jsonl</c> format: records one after another, or an array of them. A record is an object, whose keys are the
/// headings, or an array of cells. A member of an inner object is a column named <c>outer.inner</c>. A list
/// of targets becomes a line for each.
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
    private readonly JsonColumns _columns;
    private readonly JsonRecord _record = new();

    /// <summary>The labels of a query, as the cells of a record.</summary>
    private readonly JsonRecord _labels = new();
    private int _labelCount;

    private JsonRows(ReadContext context)
    {
        _input = context.Input;
        _json = new(context.Window);
        _rows = new(context.Input, isTyped: true);
        _arePairs = context.HoldsPairs;
        _columns = new(context);
    }

    /// <summary>The record that is being read, counted from 1.</summary>
    private long Row => _rows.Count + 1;

    public static RowSource Open(ReadContext context)
    {
        var rows = new JsonRows(context);
        return new(rows._rows, rows.Read(rows.Records(IsOneArray(context.Window)))) { Columns = rows._columns };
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
                _columns.HaveKeys = hasKeys.Value;
                if (hasKeys.Value)
                    AddObject();
                else
                    AddArray();
                if (_arePairs && hasKeys.Value && _rows.Count == 1)
                    yield return new(_rows.HeaderOf(_columns.Headings), _input.Fraction);
                if (!_rows.IsFull && !_input.IsStreaming)
                    continue;
                if (_arePairs || !hasKeys.Value)
                    yield return new(_rows.Take(), _input.Fraction);
                else
                    held = Hold(held, _rows.Take());
            }

            if (hasKeys == true && !_arePairs)
                yield return new(_rows.HeaderOf(_columns.Headings), Fraction: 0);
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
        _record.Clear();
        int width = 0;
        foreach (var cell in _json.Items())
        {
            bool isObject = cell.IsObject;
            _record.Read(width, cell);

            // The first record may be a header.
            if (width == _columns.Headings.Count && width < MostColumns)
                _columns.Headings.Add(_rows.Count == 0 ? Encoding.UTF8.GetString(_record.Cell(width)) : "");
            if (isObject && width < MostColumns && _columns.IsEnd(width))
                throw _columns.NotAValue(Row, $"cell {width + 1}");
            width++;
        }

        var targets = _columns.TargetsOf(_record, Row);
        if (targets is { IsFlat: false } nested)
            throw _columns.NotAValue(Row, $"cell {nested.Column + 1}");
        WriteRecord(width, targets);
    }

    private void AddObject()
    {
        if (!_json.IsObject)
            throw _json.Misshapen("a record like the first");
        _record.Clear();
        _labels.Clear();
        _labelCount = 0;
        ReadMembers(prefix: "");
        WriteRecord(_columns.Headings.Count, _columns.TargetsOf(_record, Row));
    }

    /// <summary>Writes a line for each target. An empty list gets one with no target.</summary>
    private void WriteRecord(int width, JsonRecord.ListCell? targets)
    {
        if (_columns.CellsOf(_record, width) is { } cells)
        {
            WriteAsCells(cells);
            return;
        }

        for (int item = 0; item < Math.Max(1, targets?.Count ?? 0); item++)
        {
            if (item > 0)
                _rows.EndLineOfRow();
            for (int column = 0; column < width; column++)
                _rows.Add(column == targets?.Column ? _record.Item(targets.Value, item) : _record.Cell(column));
            CheckGrowth();
        }

        // The cells past the header of a file of pairs are labels.
        for (int label = 0; label < _labelCount; label++)
            _rows.Add(_labels.Cell(label));
        _rows.EndRow();
    }

    /// <summary>Writes one line, with a cell for each item of the list in which the record ends.</summary>
    private void WriteAsCells(JsonRecord.ListCell list)
    {
        for (int column = 0; column < list.Column; column++)
            _rows.Add(_record.Cell(column));
        for (int item = 0; item < list.Count; item++)
            _rows.Add(_record.Item(list, item));
        _rows.EndRow();
    }

    /// <summary>
    /// Each line of a list repeats the record's other cells, so that its text can be far longer than it.
    /// </summary>
    private void CheckGrowth()
    {
        const int MostBytes = 1 << 30;
        const string Cure = "Remove the keys that are not needed from the records with long lists.";
        CompressionFormat.CheckRatio(_input.Name, _rows.BytesWritten, _input.Bytes.BytesRead, Cure);
        if (_rows.BytesHeld > MostBytes)
            throw _rows.Error($"its list makes over {MessageText.Size(MostBytes)} of edges. Split it among records.");
    }

    private void ReadMembers(string prefix)
    {
        foreach (string key in _json.Members())
        {
            string heading = prefix + key;
            if (_json.IsObject)
            {
                _columns.SeeObject(heading, Row);
                ReadMembers($"{heading}.");
            }
            else if (_arePairs && PairFile.IsHeadingOfLabels(heading))
            {
                foreach (var label in _json.IsArray ? _json.Items() : [_json])
                    _labels.Read(_labelCount++, label);
            }
            else if (!_arePairs || _rows.Count == 0 || _columns.Has(heading))
            {
                _record.Read(_columns.ColumnOf(heading), _json);
            }

            if (_columns.Headings.Count > MostColumns)
            {
                throw _json.Error(
                    $"the records have more keys than the limit of {MostColumns}. Keep only those of the edges."
                );
            }
        }
    }
}
