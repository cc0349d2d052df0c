using FastReach.Import.Text;
using FastReach.Reporting;
using Tomlyn;
using Tomlyn.Parsing;

namespace FastReach.Import.Documents;

/// <summary>
/// Reads a TOML text whole. Fractions and times, which no lock file has a use for, become empty texts.
/// </summary>
internal sealed class TomlTree(InputFile file, TomlParser toml)
{
    public static DocumentNode Read(TextWindow window)
    {
        string text = WholeText.Of(window);
        try
        {
            var options = new TomlSerializerOptions { MaxDepth = DocumentNode.DeepestNesting };
            var tree = new TomlTree(window.Input, TomlParser.Create(text, options));
            while (tree.Advance() != TomlParseEventKind.StartTable) { }
            return tree.ReadValue();
        }
        catch (TomlException error)
        {
            throw Malformed(window.Input, error.Line ?? 1, error.Message);
        }
    }

    private static FastReachException Malformed(InputFile file, long line, string reason) =>
        file.Error(
            line,
            $"the TOML is cut short or malformed ({MessageText.Quote(reason)}). Make it again with its tool."
        );

    private TomlParseEventKind Advance() =>
        toml.MoveNext() ? toml.Current.Kind : throw Malformed(file, Math.Max(1, toml.Current.Line), "it ends too soon");

    private DocumentNode ReadValue()
    {
        long line = toml.Current.Line;
        return toml.Current.Kind switch
        {
            TomlParseEventKind.StartTable => ReadTable(line),
            TomlParseEventKind.StartArray => ReadArray(line),
            TomlParseEventKind.String => DocumentNode.Scalar(file, line, toml.GetString()),
            TomlParseEventKind.Integer => DocumentNode.Scalar(file, line, $"{toml.Current.GetInt64()}"),
            TomlParseEventKind.Boolean => DocumentNode.Scalar(file, line, toml.Current.GetBoolean() ? "true" : "false"),
            _ => DocumentNode.Scalar(file, line, ""),
        };
    }

    private DocumentNode ReadArray(long line)
    {
        var items = new List<DocumentNode>();
        while (Advance() != TomlParseEventKind.EndArray)
            items.Add(ReadValue());
        return DocumentNode.List(file, line, items);
    }

    /// <summary>The parser gives a table in pieces if other tables stand between them.</summary>
    private DocumentNode ReadTable(long line)
    {
        var pieces = new List<KeyValuePair<string, DocumentNode>>();
        while (Advance() == TomlParseEventKind.PropertyName)
        {
            string key = toml.GetPropertyName();
            Advance();
            pieces.Add(new(key, ReadValue()));
        }

        return Join(line, pieces);
    }

    private DocumentNode Join(long line, IEnumerable<KeyValuePair<string, DocumentNode>> pieces)
    {
        var members = new OrderedDictionary<string, DocumentNode>();
        foreach (var repeats in pieces.GroupBy(piece => piece.Key, piece => piece.Value))
        {
            var first = repeats.First();
            if (!repeats.Skip(1).Any())
                members[repeats.Key] = first;
            else if (repeats.All(piece => piece.IsList))
                members[repeats.Key] = DocumentNode.List(
                    file,
                    first.Line,
                    [.. repeats.SelectMany(piece => piece.Items)]
                );
            else if (repeats.All(piece => piece.IsMap))
                members[repeats.Key] = Join(first.Line, repeats.SelectMany(piece => piece.Members));
            else
                throw Malformed(file, repeats.Last().Line, $"{repeats.Key} is given twice");
        }

        return DocumentNode.Map(file, line, members);
    }
}
