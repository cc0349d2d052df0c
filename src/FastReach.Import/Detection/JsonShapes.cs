using System.Text.Json;
using System.Text.RegularExpressions;
using FastReach.Import.Formats.Attributed;
using FastReach.Import.Formats.Edges;
using FastReach.Import.Formats.Packages;
using FastReach.Import.Formats.Packages.Bills;
using FastReach.Import.Formats.Packages.JavaScript;
using FastReach.Import.Rows;
using FastReach.Import.Tables;
using FastReach.Import.Text;

namespace FastReach.Import.Detection;

/// <summary>Tells the format of a JSON text from its outermost keys, in whatever order they stand.</summary>
internal static partial class JsonShapes
{
    /// <summary>The look ends here, since all that it passes stays in memory.</summary>
    private const int MostBytes = 16 << 20;

    /// <summary>An object with more keys than this is keyed by its data, and none of them is a mark.</summary>
    private const int MostKeys = 200;

    /// <summary>Those that are not read, each with a key that only it has.</summary>
    private static readonly (string Key, string Name)[] s_foreign =
    [
        ("_meta", "a Pipfile.lock"),
        ("pins", "Swift's Package.resolved"),
        ("specifiers", "a deno.lock"),
        ("remote", "a deno.lock"),
        ("root", "a flake.lock"),
        ("@context", "JSON-LD, but no SPDX 3"),
        ("metadata", "JSON with metadata, but no dbt manifest"),
        ("devDependencies", "a package.json, and not its package-lock.json"),
        ("dependencies", "a package.json, and not its package-lock.json"),
    ];

    /// <summary>Whether a text starts as JSON does that could hold a graph.</summary>
    [GeneratedRegex("""^\s*((\[\s*)?\{\s*"(\\.|[^"\\])*"\s*:|\[\s*\[\s*["0-9-]|\[\s*"[^"]*"\s*[,\]])""")]
    public static partial Regex Start();

    /// <summary>Whether a JSON text is records, and not the rows of a table whose cells are JSON.</summary>
    public static bool IsRows(TextWindow window)
    {
        try
        {
            var json = new JsonCursor(window, consumes: false);
            json.Advance();
            if (json.IsArray && json.Items().Take(1).Any(item => !item.IsScalar))
                return true;
            json = new(window, consumes: false);
            json.Advance();
            json.Skip();
            return window.Text.Span[json.Offset..].TrimStart((byte)' ') is [] or [(byte)'\r' or (byte)'\n', ..];
        }
        catch (FastReachException)
        {
            return false;
        }
    }

    /// <summary>The name of the format. It refuses JSON of no known shape.</summary>
    public static string FormatOf(ReadContext context)
    {
        var json = new JsonCursor(context.Window, consumes: false);
        json.Advance();
        if (json.IsArray)
            return !PicksColumnsOfRows(context) && CytoscapeShapes.IsListOfElements(json, MostBytes)
                ? NodeLink.Name
                : JsonRows.Name;
        var kinds = new Dictionary<string, JsonTokenType>();
        foreach (string key in json.Members())
        {
            kinds[key] = json.Kind;
            if (MarkedBy(key, json, kinds) is { } format)
                return format;
            if (kinds.Count > MostKeys || !json.TrySkipWithin(MostBytes))
                return ByKinds(context, kinds);
        }

        bool isRecord = AreHeadings(context, kinds) && !HasOnlyLists(kinds);
        return json.TryAdvance() || isRecord ? JsonRows.Name : ByKinds(context, kinds);
    }

    /// <summary>The refusal of JSON that is not read.</summary>
    public static FastReachException Refusal(ReadContext context, string name = "JSON of no known shape") =>
        context.Input.Error(new ForeignFormat(name, Start: null) { Cure = ForeignFormats.WithJq }.Refusal);

    /// <summary>Whether the picks are of a table, which alone has columns such as <c>data.cost</c>.</summary>
    private static bool PicksColumnsOfRows(ReadContext context) =>
        context.Picks.HasEnd || context.Options.Columns?.Contains("data.", StringComparison.OrdinalIgnoreCase) == true;

    /// <summary>A record's one list may be its targets, but an object of nothing but lists is no record.</summary>
    private static bool HasOnlyLists(Dictionary<string, JsonTokenType> kinds) =>
        kinds.Values.All(kind => kind is JsonTokenType.StartArray or JsonTokenType.Null);

    private static bool AreHeadings(ReadContext context, Dictionary<string, JsonTokenType> kinds)
    {
        var columns = new ColumnResolver(EdgeTable.Roles, context.Picks.HasEnd ? context.Options.Columns : null);
        return columns.IsHeader([.. kinds.Keys]);
    }

    private static string? MarkedBy(string key, JsonCursor json, Dictionary<string, JsonTokenType> kinds) =>
        (key, json.Kind) switch
        {
            ("lockfileVersion", JsonTokenType.Number or JsonTokenType.String) => Npm.Name,
            ("content-hash", JsonTokenType.String) => Composer.Name,
            ("_readme", JsonTokenType.StartArray) when json.Items().Take(1).Any(IsReadmeOfComposer) => Composer.Name,
            ("bomFormat", JsonTokenType.String) => CycloneDx.Name,
            ("spdxVersion" or "SPDXID", JsonTokenType.String) => Spdx.Name,
            ("sbom", JsonTokenType.StartObject) when HasAnyKey(json, "spdxVersion", "SPDXID") => Spdx.Name,
            ("@context", JsonTokenType.String) when IsContextOfSpdx(json) => Spdx.Name,
            ("@context", JsonTokenType.StartArray) when json.Items().Any(IsContextOfSpdx) => Spdx.Name,
            ("@graph", JsonTokenType.StartArray) when json.Items().Take(1).Any(IsElementOfSpdx) => Spdx.Name,
            ("parent_map" or "child_map", JsonTokenType.StartObject) => Dbt.Name,
            ("metadata", JsonTokenType.StartObject) when IsOfDbtManifest(json) => Dbt.Name,
            ("targets" or "dependencies", JsonTokenType.StartObject)
                when kinds.GetValueOrDefault("version") == JsonTokenType.Number => NuGet.Name,
            ("projectFileDependencyGroups", JsonTokenType.StartObject) => NuGet.Name,
            ("nodes" or "links" or "edges", JsonTokenType.StartArray)
                when json.Items().Take(1).Any(item => item.IsObject) => NodeLink.Name,
            ("elements", _) when CytoscapeShapes.HoldsElements(json) => NodeLink.Name,
            (_, JsonTokenType.StartObject)
                when kinds.Count == 2
                    && kinds.GetValueOrDefault("version") == JsonTokenType.Number
                    && IsTargetOfNuGet(key, json) => NuGet.Name,
            _ => null,
        };

    private static bool HasAnyKey(JsonCursor json, params string[] keys) =>
        json.IsObject && json.Members().Take(MostKeys).Any(keys.Contains);

    /// <summary>The cursor has already moved on in the members that other marks look into.</summary>
    private static bool IsTargetOfNuGet(string alias, JsonCursor json) =>
        alias is not ("sbom" or "metadata" or "elements") && json.Members().FirstOrDefault() == "framework";

    private static bool IsContextOfSpdx(JsonCursor address) => address.IsScalar && address.Text.Contains("spdx.org/");

    private static bool IsElementOfSpdx(JsonCursor element) => HasAnyKey(element, "spdxId", "createdBy");

    private static bool IsReadmeOfComposer(JsonCursor line) =>
        line.IsScalar && line.Text.StartsWith("This file locks the dependencies", StringComparison.Ordinal);

    private static bool IsOfDbtManifest(JsonCursor json) =>
        json.At("dbt_schema_version")
            .Where(version => version.IsScalar)
            .Select(version => version.Text)
            .ToList()
            .Exists(version => version.Contains("/manifest/"));

    private static string ByKinds(ReadContext context, Dictionary<string, JsonTokenType> kinds)
    {
        bool HasList(string key) => kinds.GetValueOrDefault(key) == JsonTokenType.StartArray;
        if (HasList("nodes") && (HasList("links") || HasList("edges")))
            return NodeLink.Name;
        if (HasList("components") && kinds.Keys.Any(key => key is "specVersion" or "$schema"))
            return CycloneDx.Name;
        bool hasVersionNumber = kinds.GetValueOrDefault("version") == JsonTokenType.Number;
        if (hasVersionNumber && kinds.GetValueOrDefault("dependencies") == JsonTokenType.StartObject)
            return NuGet.Name;
        if (!HasOnlyLists(kinds))
        {
            string? name = Array.Find(s_foreign, format => kinds.ContainsKey(format.Key)).Name;
            throw name == null ? Refusal(context) : Refusal(context, name);
        }

        // In a large object, a key such as "source" is only one more node.
        const int MostColumns = 10;
        bool namesParts = kinds.Keys.Any(key => key is "nodes" or "vertices" or "links" or "edges");
        if (kinds.Count > MostColumns || !(namesParts || AreHeadings(context, kinds)))
            return AdjacencyLists.Name;
        throw context.Input.Error(
            "the JSON's keys look like the names of lists or columns, and not of nodes. "
                + "Write an object for each edge, or give --format adjacency if each key is a node."
        );
    }
}
