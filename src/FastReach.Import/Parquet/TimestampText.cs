using System.Buffers.Binary;
using System.Globalization;
using System.Text.Unicode;

namespace FastReach.Import.Parquet;

/// <summary>
/// Spells a time as <c>2026-01-31T08:00:00.0000000</c>, with two more digits if its nanoseconds need them. Any year can
/// be spelled, since writers use the far ends of their range for "never".
/// </summary>
internal static class TimestampText
{
    private const long NanosecondsPerMicrosecond = 1_000;
    private const long NanosecondsPerSecond = 1_000_000_000;
    private const long NanosecondsPerDay = TimeSpan.SecondsPerDay * NanosecondsPerSecond;

    /// <summary>The calendar repeats after 400 years, which have this many days.</summary>
    private const int DaysPerCycle = 146_097;
    private const int YearsPerCycle = 400;

    public static ReadOnlySpan<byte> OfEpochTime(long time, long unitsPerSecond, Span<byte> buffer)
    {
        var (days, units) = Math.DivRem(time, TimeSpan.SecondsPerDay * unitsPerSecond);
        return Of(days, units * (NanosecondsPerSecond / unitsPerSecond), buffer);
    }

    /// <summary>Impala's and Spark's form: the nanoseconds of the day, and then the Julian day.</summary>
    public static ReadOnlySpan<byte> OfInt96(ReadOnlySpan<byte> bytes, Span<byte> buffer)
    {
        const long JulianDayOf1970 = 2_440_588;
        long nanoseconds = BinaryPrimitives.ReadInt64LittleEndian(bytes);
        int julianDay = BinaryPrimitives.ReadInt32LittleEndian(bytes[sizeof(long)..]);

        // Spark's microseconds since the Julian epoch overflow in the last years of its range, and this undoes that.
        var (microseconds, below) = Math.DivRem(nanoseconds, NanosecondsPerMicrosecond);
        microseconds = unchecked(microseconds + ((julianDay - JulianDayOf1970) * TimeSpan.MicrosecondsPerDay));
        var (days, ofDay) = Math.DivRem(microseconds, TimeSpan.MicrosecondsPerDay);
        return Of(days, (ofDay * NanosecondsPerMicrosecond) + below, buffer);
    }

    /// <summary>The time that is so many days and nanoseconds after 1970 began.</summary>
    public static ReadOnlySpan<byte> Of(long days, long nanoseconds, Span<byte> buffer)
    {
        var (moreDays, ofDay) = FloorDivide(nanoseconds, NanosecondsPerDay);
        var (cycles, dayOfCycle) = FloorDivide(days + moreDays, DaysPerCycle);
        var (ticks, belowTicks) = Math.DivRem(ofDay, TimeSpan.NanosecondsPerTick);
        var time = DateTime.UnixEpoch.AddTicks((dayOfCycle * TimeSpan.TicksPerDay) + ticks);
        long year = time.Year + (cycles * YearsPerCycle);
        Utf8.TryWrite(
            buffer,
            CultureInfo.InvariantCulture,
            $"{year:D4}-{time:MM-ddTHH:mm:ss.fffffff}{belowTicks:D2}",
            out int length
        );
        return buffer[..(belowTicks == 0 ? length - 2 : length)];
    }

    private static (long Quotient, long Remainder) FloorDivide(long number, long divisor)
    {
        var (quotient, remainder) = Math.DivRem(number, divisor);
        return remainder < 0 ? (quotient - 1, remainder + divisor) : (quotient, remainder);
    }
}
