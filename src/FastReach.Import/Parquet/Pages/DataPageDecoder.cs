using System.Numerics;
using FastReach.Arrays;
using FastReach.Import.Parquet.Metadata;

namespace FastReach.Import.Parquet.Pages;

/// <summary>
/// Turns a data page of either version into cells. The page has its repetition levels, which tell the items of a list
/// from the start of a row; its definition levels, which tell values from nulls; and then the values alone.
/// </summary>
internal sealed class DataPageDecoder(Arena arena, ValueDecoder decoder, ColumnCells cells)
{
    private readonly NativeList<byte> _repetitionLevels = new(arena);
    private readonly NativeList<byte> _definitionLevels = new(arena);

    /// <summary>Adds the cells of a page, and returns the number of rows that start in it.</summary>
    public int Decode(ParquetFile file, Leaf leaf, PageHeader header, ReadOnlySpan<byte> page)
    {
        int count = header.ValueCount;
        int highestRepetition = leaf.Shape == ColumnShape.List ? 1 : 0;
        var bytes = new ByteReader(page);
        var repetitions = ReadLevels(ref bytes, header, isRepetition: true, highestRepetition, _repetitionLevels);
        var definitions = ReadLevels(ref bytes, header, isRepetition: false, leaf.DefinedLevel, _definitionLevels);
        int defined = definitions.IsEmpty ? count : definitions.Count((byte)leaf.DefinedLevel);

        var contents = cells.Contents.Values.Extend(count).Span;
        var kinds = cells.Kinds.Extend(count).Span;
        bool isIndexed = header.Encoding is PageEncoding.PlainDictionary or PageEncoding.RleDictionary;
        if (defined > 0 && isIndexed)
            DecodeIndexes(ref bytes, contents[..defined]);
        else if (defined > 0)
            decoder.Decode(bytes.Rest, header.Encoding, cells.Type, contents[..defined], cells.Contents.Heap, file);
        kinds.Fill(isIndexed ? CellKind.DictionaryIndex : CellKind.Value);

        // The values move to their cells from the back, so that none is overwritten before it has moved.
        for (int cell = count - 1; cell >= defined; cell--)
        {
            bool hasValue = definitions[cell] == leaf.DefinedLevel;
            contents[cell] = hasValue ? contents[--defined] : 0;
            kinds[cell] = hasValue ? kinds[cell] : CellKind.Null;
        }

        for (int cell = 0; cell < repetitions.Length; cell++)
            kinds[cell] |= repetitions[cell] > 0 ? CellKind.ContinuesRow : 0;
        return count - repetitions.Count((byte)1);
    }

    /// <summary>Gives no levels where they can only be 0.</summary>
    private static ReadOnlySpan<byte> ReadLevels(
        scoped ref ByteReader bytes,
        PageHeader header,
        bool isRepetition,
        int highest,
        NativeList<byte> room
    )
    {
        var ofVersion2 = bytes.Take(isRepetition ? header.RepetitionBytes : header.DefinitionBytes);
        if (highest == 0)
            return [];
        room.Clear();
        var levels = room.Extend(header.ValueCount).Span;
        int width = BitOperations.Log2((uint)highest) + 1;
        var encoding = isRepetition ? header.RepetitionEncoding : header.DefinitionEncoding;
        if (header.Type == PageType.DataV2)
            RleHybrid.Decode(ofVersion2, width, levels);
        else if (encoding == PageEncoding.Rle)
            RleHybrid.Decode(bytes.LengthPrefixed(), width, levels);
        else if (encoding == PageEncoding.BitPacked)
            BitPacking.UnpackHighestFirst(bytes.Take(BitPacking.BytesOf(levels.Length, width)), width, levels);
        else
            throw ParquetFault.Damage($"the encoding {encoding} cannot hold levels");
        if (levels.ContainsAnyExceptInRange((byte)0, (byte)highest))
            throw ParquetFault.Damage("a level is higher than its schema allows");
        return levels;
    }

    private void DecodeIndexes(ref ByteReader bytes, Span<long> indexes)
    {
        int width = bytes.Byte();
        RleHybrid.Decode(bytes.Rest, width, indexes);
        long entries = cells.Dictionary.Values.Length;
        if (entries == 0 || indexes.ContainsAnyExceptInRange(0, entries - 1))
            throw ParquetFault.Damage("an index lies past its dictionary");
    }
}
