using System.Text.Json;
using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Formats.Attributed;

/// <summary>
/// One node or link of node-link JSON. It is held whole, since its keys come in any order, and what one of them means
/// depends on the others.
/// </summary>
internal sealed class NodeLinkElement(JsonCursor json)
{
    private readonly List<Field> _fields = [];

    /// <summary>Where in an element a key stands. Of two keys of one name, that of the earlier level counts.</summary>
    public enum Level
    {
        Own,

        /// <summary>Under <c>data</c>: all of a Cytoscape element, and the attributes of a React Flow one.</summary>
        Data,

        /// <summary>Under <c>attributes</c>, as Graphology has them.</summary>
        Attributes,
    }

    /// <summary>The keys that have a value, in the order of the file.</summary>
    public List<Field> Fields => _fields;

    /// <summary>Takes the element that the cursor is on.</summary>
    public void Read()
    {
        _fields.Clear();
        foreach (string key in json.Members())
        {
            if (key is "data" or "attributes" && json.IsObject)
                ReadLevel(key == "data" ? Level.Data : Level.Attributes);
            else
                ReadField(key, Level.Own);
        }
    }

    public Field? Find(string key, Level level)
    {
        foreach (var field in _fields)
        {
            if (field.Level == level && field.Key == key)
                return field;
        }

        return null;
    }

    /// <summary>A key at the earliest level that has it.</summary>
    public Field? Find(string key) => Find(key, Level.Own) ?? Find(key, Level.Data) ?? Find(key, Level.Attributes);

    /// <summary>A node's id. Graphology calls it a key, and may have an attribute <c>id</c> besides.</summary>
    public Field? FindId() => Find("id", Level.Own) ?? Find("key", Level.Own) ?? Find("id") ?? Find("key");

    /// <summary>A link's ends. They are under <c>data</c> only if the link has no key of its own for either.</summary>
    public (Field? Source, Field? Target) FindEnds()
    {
        var own = EndsAt(Level.Own);
        return own is (null, null) ? EndsAt(Level.Data) : own;
    }

    /// <summary>Beside a whole pair of keys, a key of the other pair is only an attribute.</summary>
    private (Field? Source, Field? Target) EndsAt(Level level)
    {
        var source = Find("source", level);
        var target = Find("target", level);
        if (source != null && target != null)
            return (source, target);
        return (Find("from", level) ?? source, Find("to", level) ?? target);
    }

    private void ReadLevel(Level level)
    {
        foreach (string key in json.Members())
            ReadField(key, level);
    }

    /// <summary>An object or a list is kept only where a name or a weight belongs.</summary>
    private void ReadField(string key, Level level)
    {
        var kind = json.Kind;
        if (kind == JsonTokenType.Null)
            return;
        bool isEnd = key is "source" or "target" or "from" or "to";
        bool isName = isEnd || key is "id" or "key" or "label" or "name" or "value";
        if (isEnd && json.IsObject)
            _fields.Add(ReadNodeAsEnd(key, level));
        else if (json.IsScalar || isName || ColumnRole.Weight.IsKnownAs(key))
            _fields.Add(new(key, level, kind, [.. json.ReadCell()]));
    }

    /// <summary>
    /// After a layout, D3 has put the whole node in the place of its id, and has given it its position as
    /// <c>index</c>. An object that names no node stays an object, with no text.
    /// </summary>
    private Field ReadNodeAsEnd(string key, Level level)
    {
        var members = new Dictionary<string, byte[]>();
        foreach (string member in json.Members())
        {
            if (member is "id" or "key" or "index" or "name" && !json.IsObject)
                members[member] = [.. json.ReadCell()];
        }

        if (members.TryGetValue("id", out byte[]? id) || members.TryGetValue("key", out id))
            return new(key, level, JsonTokenType.String, id);
        if (members.TryGetValue("index", out byte[]? position))
            return new(key, level, JsonTokenType.Number, position);
        if (members.TryGetValue("name", out byte[]? name))
            return new(key, level, JsonTokenType.String, name);
        return new(key, level, JsonTokenType.StartObject, Text: []);
    }

    /// <summary>A key and its value. The text of an object or a list is in JSON's brackets.</summary>
    public sealed record Field(string Key, Level Level, JsonTokenType Kind, byte[] Text)
    {
        public bool IsScalar => Kind is not (JsonTokenType.StartObject or JsonTokenType.StartArray);
    }
}
