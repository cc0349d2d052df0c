using System.Text.Json;
using FastReach.Import.Text;

namespace FastReach.Import.Documents;

/// <summary>Reads a JSON text whole.</summary>
internal static class JsonTree
{
    public static DocumentNode Read(TextWindow window)
    {
        var json = new JsonCursor(window);
        json.Advance();
        var root = ReadValue(window.Input, json);
        json.RequireEnd();
        return root;
    }

    private static DocumentNode ReadValue(InputFile file, JsonCursor json)
    {
        long line = json.Line;
        if (json.IsScalar)
            return DocumentNode.Scalar(file, line, json.Kind == JsonTokenType.Null ? "" : json.Text);
        if (json.IsArray)
            return DocumentNode.List(file, line, [.. json.Items().Select(item => ReadValue(file, item))]);
        var members = new OrderedDictionary<string, DocumentNode>();
        foreach (string key in json.Members())
            members[key] = ReadValue(file, json);
        return DocumentNode.Map(file, line, members);
    }
}
