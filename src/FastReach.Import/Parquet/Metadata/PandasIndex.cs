using System.Text.Json;
using System.Text.RegularExpressions;

namespace FastReach.Import.Parquet.Metadata;

/// <summary>Knows the columns in which pandas has saved a frame's index that has no name.</summary>
internal sealed partial class PandasIndex(string? metadata)
{
    /// <summary>
    /// fastparquet calls such an index "index", so only the metadata tells it from data of that name.
    /// </summary>
    private const string FastParquetName = "index";

    public bool Holds(string heading) =>
        GeneratedName().IsMatch(heading) || (heading == FastParquetName && IsListed(heading));

    /// <summary>The names that pyarrow and Dask give it. They survive tools that drop the metadata.</summary>
    [GeneratedRegex("^__(index_level_[0-9]+|null_dask_index)__$")]
    private static partial Regex GeneratedName();

    private bool IsListed(string heading)
    {
        if (metadata == null)
            return false;
        try
        {
            using var frame = JsonDocument.Parse(metadata);
            var columns = frame.RootElement.GetProperty("index_columns").EnumerateArray();
            return columns.Any(column => column.ValueKind == JsonValueKind.String && column.ValueEquals(heading));
        }
        catch (Exception error) when (error is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            // Metadata of another shape names no index.
            return false;
        }
    }
}
