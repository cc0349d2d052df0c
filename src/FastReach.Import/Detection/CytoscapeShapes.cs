using FastReach.Import.Text;

namespace FastReach.Import.Detection;

/// <summary>Knows Cytoscape's JSON, whose nodes and edges have their fields under <c>data</c>.</summary>
internal static class CytoscapeShapes
{
    private enum Shape
    {
        Other,

        /// <summary>It has an id, as a node or a row of any table may.</summary>
        MayBeElement,
        Element,
    }

    /// <summary>Whether the value of a key <c>elements</c> is lists of nodes and edges, or one list of both.</summary>
    public static bool HoldsElements(JsonCursor json)
    {
        if (json.IsObject)
            return json.Members().Take(1).Any(key => key is "nodes" or "edges" && json.IsArray);
        return json.IsArray
            && json.Items().Take(1).Any(item => item.IsObject && item.At("data").Any(data => data.IsObject));
    }

    /// <summary>Whether an outermost array is elements, and not the rows of a table.</summary>
    /// <param name="json">A cursor on the array.</param>
    /// <param name="mostBytes">If all up to here could be nodes, they are taken for that.</param>
    public static bool IsListOfElements(JsonCursor json, int mostBytes)
    {
        foreach (var item in json.Items())
        {
            var shape = ShapeOf(item);
            if (shape != Shape.MayBeElement || json.Offset > mostBytes)
                return shape != Shape.Other;
        }

        return false;
    }

    private static Shape ShapeOf(JsonCursor json)
    {
        if (!json.IsObject)
            return Shape.Other;
        bool hasGroup = false;
        HashSet<string> fields = [];
        foreach (string key in json.Members())
        {
            if (key == "data" && json.IsObject)
                fields.UnionWith(json.Members());
            else if (key == "group")
                hasGroup = json.IsScalar && json.Text is "nodes" or "edges";
            else if (!IsKeyOfElement(key))
                return Shape.Other;
        }

        if ((hasGroup && fields.Count > 0) || fields.IsSupersetOf(["source", "target"]))
            return Shape.Element;
        bool namesEnds = fields.Any(HeadingWords.SpeaksOfSource) && fields.Any(HeadingWords.SpeaksOfTarget);
        return fields.Contains("id") && !namesEnds ? Shape.MayBeElement : Shape.Other;
    }

    /// <summary>What Cytoscape keeps beside <c>data</c> and <c>group</c>: how an element is drawn.</summary>
    private static bool IsKeyOfElement(string key) =>
        key
            is "position"
                or "renderedPosition"
                or "classes"
                or "style"
                or "css"
                or "scratch"
                or "removed"
                or "selected"
                or "selectable"
                or "locked"
                or "grabbed"
                or "grabbable"
                or "pannable";
}
