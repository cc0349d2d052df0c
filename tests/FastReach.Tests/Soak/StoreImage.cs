using System.IO.Hashing;
using System.Runtime.InteropServices;
using FastReach.Storage;
using FastReach.Views;

namespace FastReach.Tests.Soak;

/// <summary>The bytes of a sound store, from which damaged ones with good checksums are made.</summary>
internal sealed class StoreImage
{
    private static readonly int s_rowBytes = Marshal.SizeOf<SectionEntry>();
    private static readonly int s_recordHeaderBytes = Marshal.SizeOf<RecordHeader>();
    private static readonly Range[] s_headers =
    [
        Stretch(0, Marshal.SizeOf<Preamble>()),
        Stretch(StoreFormat.EvenSlotOffset, Marshal.SizeOf<CommitSlot>()),
        Stretch(StoreFormat.OddSlotOffset, Marshal.SizeOf<CommitSlot>()),
    ];

    private readonly byte[] _sound;
    private readonly Range _table;
    private readonly List<Range> _records = [];

    public StoreImage(byte[] sound)
    {
        _sound = sound;
        var preamble = MemoryMarshal.Read<Preamble>(sound);
        _table = Stretch(StoreFormat.TableOffset, preamble.SectionCount * s_rowBytes);
        long at = preamble.SectionsEnd;
        while (at < sound.Length)
        {
            long length = s_recordHeaderBytes + MemoryMarshal.Read<RecordHeader>(sound.AsSpan((int)at)).BodyLength;
            _records.Add(Stretch(at, length));
            at += length;
        }
    }

    /// <summary>Where a header, the table, a primary section or an addition lies.</summary>
    public Range[] Places(string kind) =>
        kind switch
        {
            "header" => s_headers,
            "table" => [_table],
            "addition" => [.. _records],
            _ => [.. Rows(_sound).ToArray().Where(IsFilledPrimary).Select(row => Stretch(row.Offset, row.Length))],
        };

    /// <summary>Where the arrays of one kind of section lie.</summary>
    public Range[] Places(ushort kind) =>
        [.. Rows(_sound).ToArray().Where(row => row.Kind == kind).Select(row => Stretch(row.Offset, row.Length))];

    /// <summary>Gives a changed copy of the store the checksums of its contents.</summary>
    public void Reseal(byte[] bytes)
    {
        foreach (ref var row in Rows(bytes))
        {
            if (row.Offset >= 0 && row.Length >= 0 && row.Length <= bytes.Length - row.Offset)
                row = row with { Checksum = XxHash3.HashToUInt64(bytes.AsSpan(Stretch(row.Offset, row.Length))) };
        }

        ref var preamble = ref MemoryMarshal.AsRef<Preamble>(bytes.AsSpan());
        long tableBytes = (long)preamble.SectionCount * s_rowBytes;
        var table = Clip(bytes.AsSpan(StoreFormat.TableOffset), tableBytes);
        preamble = preamble with { TableChecksum = XxHash3.HashToUInt64(table) };
        foreach (var header in s_headers)
            Seal(bytes.AsSpan(header));

        foreach (var place in _records)
        {
            var rest = bytes.AsSpan(place.Start);
            ref var header = ref MemoryMarshal.AsRef<RecordHeader>(rest);
            var body = Clip(rest[s_recordHeaderBytes..], header.BodyLength);
            header = header with { BodyChecksum = XxHash3.HashToUInt64(body) };
            Seal(rest[..s_recordHeaderBytes]);
        }
    }

    private static Range Stretch(long start, long length) => (int)start..(int)(start + length);

    private static Span<byte> Clip(Span<byte> bytes, long length) => bytes[..(int)Math.Clamp(length, 0, bytes.Length)];

    private static bool IsFilledPrimary(SectionEntry row) => row.Kind < SectionKinds.FirstDerived && row.Length > 0;

    private static void Seal(Span<byte> header) =>
        MemoryMarshal.Write(header[^sizeof(ulong)..], XxHash3.HashToUInt64(header[..^sizeof(ulong)]));

    private Span<SectionEntry> Rows(byte[] bytes) => MemoryMarshal.Cast<byte, SectionEntry>(bytes.AsSpan(_table));
}
