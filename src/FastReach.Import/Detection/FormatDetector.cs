using System.Text;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Paths;
using FastReach.Import.Formats.Transit;
using FastReach.Import.Text;

namespace FastReach.Import.Detection;

/// <summary>
/// Decides how a file is read, or refuses it by the name of its format. The evidence, the weightiest first:
/// <list type="number">
/// <item>--format;</item>
/// <item>the mark of a format that is read, which only the extension of another such format outweighs;</item>
/// <item>a header of known headings, which makes a table of whatever stands above it;</item>
/// <item>the mark of a format that is not read;</item>
/// <item>the extension.</item>
/// </list>
/// What is left is only a candidate for a table: <see cref="EdgeListDoubts"/> has the last word on it.
/// </summary>
internal static class FormatDetector
{
    /// <summary>Enough for a licence in a comment before the first line that tells.</summary>
    private const int MostBytes = 1 << 15;

    public static Format Choose(Reading reading, bool isFolder)
    {
        var input = reading.Input;
        var given = reading.Options.Format is { } name ? Importer.Named(name) : null;
        if (isFolder && given is { MayBeFolder: false })
            throw input.Error("this is a folder, and only a GTFS feed can be one. Name a file.");
        if (given != null)
            return given;

        string extension = ExtensionOf(input.Name);
        var named = Array.Find(Importer.Formats, format => format.Extensions.Contains(extension));
        if (isFolder || (named == null && BinaryFiles.IsZip(input.Bytes.Head)))
            return Importer.Named(Gtfs.Name);
        if (named is { MayBeFolder: true } && BinaryFiles.IsZip(input.Bytes.Head))
            return named;
        return ChooseByText(reading, named, extension);
    }

    private static Format ChooseByText(Reading reading, Format? named, string extension)
    {
        string text = StartOf(reading.Window);
        var marked = Array.Find(Importer.Formats, format => format.Mark?.Invoke().IsMatch(text) == true);
        if (marked != null && named?.Mark != null)
            return named;
        if (marked != null && !(marked.HasRows && DescribesTable(reading)))
            return marked;
        var foreign = marked == null ? ForeignFormats.Recognise(text, extension, reading.Window) : null;
        if (foreign != null && named?.Mark != null)
            return named with { Read = own => ReadOrRefuse(own, named, foreign) };
        if (foreign != null)
            throw reading.Input.Error(foreign.Refusal);
        if (named != null)
            return named;
        if (VisitTable.IsMeantBy(reading.Picks))
            return Importer.Named(VisitTable.Name);
        var edges = Importer.Named(EdgeTable.Name);
        return reading.Picks.HasEnd ? edges : edges with { Read = AnyTable.Read };
    }

    /// <summary>
    /// A format with a grammar proves itself by being read. If it fails, the other is the better cause.
    /// </summary>
    private static void ReadOrRefuse(Reading reading, Format named, ForeignFormat foreign)
    {
        try
        {
            named.Read(reading);
        }
        catch (FastReachException error) when (error.Kind == ErrorKind.BadInput)
        {
            throw reading.Input.Error(foreign.Refusal);
        }
    }

    private static bool DescribesTable(Reading reading) =>
        reading.Picks.HasEnd || reading.Options.Separator != null || reading.Options.Header != null;

    private static string ExtensionOf(string path)
    {
        const string Packed = ".gz";
        string unpacked = path.EndsWith(Packed, StringComparison.OrdinalIgnoreCase) ? path[..^Packed.Length] : path;
        return Path.GetExtension(unpacked).ToLowerInvariant();
    }

    private static string StartOf(TextWindow window)
    {
        window.Extend();
        var text = window.Text.Span;
        return Encoding.UTF8.GetString(text[..Math.Min(text.Length, MostBytes)]).TrimStart();
    }
}
