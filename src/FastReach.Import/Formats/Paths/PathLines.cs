using FastReach.Import.Tables;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Paths;

/// <summary>The <c>paths</c> format: a path a line.</summary>
internal static class PathLines
{
    public const string Name = "paths";

    public static void Read(Reading reading)
    {
        var layout = TableLayout.Detect(reading.Window, reading.Options, isHeader: _ => false);
        using var table = new TableReader(reading.Window, layout);
        while (table.Next())
        {
            for (int i = 0; i < table.Count; i++)
            {
                var node = table.Name(i);
                if (node.IsEmpty)
                    throw table.Error($"cell {i + 1} of the path is empty. Fill it in, or remove it.");
                reading.Draft.AddVisit(node);
            }

            reading.Draft.Paths.End();
        }

        reading.Note(layout.Describe());
        reading.Note(Wording.Count(table.RowsRead, "path"));
    }
}
