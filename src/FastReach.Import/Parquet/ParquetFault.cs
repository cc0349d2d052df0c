namespace FastReach.Import.Parquet;

/// <summary>
/// Why some bytes of a Parquet file cannot be read. The decoders throw it, and <see cref="ParquetFile"/> adds the place
/// and the cure.
/// </summary>
internal sealed class ParquetFault(string reason, bool isDamage) : Exception(reason)
{
    /// <summary>False for a sound file that uses a feature which is not read.</summary>
    public bool IsDamage => isDamage;

    public static ParquetFault Damage(string reason) => new(reason, isDamage: true);

    /// <param name="feature">What is not read, as the subject of a sentence.</param>
    public static ParquetFault Unsupported(string feature) => new(feature, isDamage: false);
}
