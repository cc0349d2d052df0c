namespace FastReach.Import.Parquet.Metadata;

/// <summary>What a row has in a column.</summary>
internal enum ColumnShape
{
    Single,
    List,

    /// <summary>Maps, lists of lists and intervals, none of which is read.</summary>
    Other,
}

/// <summary>A leaf of the schema.</summary>
/// <param name="Heading">Its name after those of the structs around it, as in <c>outer.inner</c>.</param>
/// <param name="Index">Its place among the chunks of a row group.</param>
/// <param name="Element">Its type.</param>
/// <param name="DefinedLevel">The definition level of a value that is not null.</param>
/// <param name="Shape">What a row has in it.</param>
internal sealed record Leaf(string Heading, int Index, SchemaElement Element, int DefinedLevel, ColumnShape Shape)
{
    /// <summary>Whether it holds the binary encoding of a variant, which is no name.</summary>
    public bool IsInVariant { get; init; }
}

/// <summary>Finds the leaves of a schema, with lists in all the forms that Parquet's LogicalTypes.md allows.</summary>
internal sealed class SchemaTree(List<SchemaElement> elements)
{
    /// <summary>A level then fits a byte.</summary>
    private const int DeepestNesting = 100;

    /// <summary>Each leaf repeats the names above it, so long ones could fill the memory.</summary>
    private const long MostHeadingCharacters = 32 << 20;

    private readonly List<Leaf> _leaves = [];
    private int _next;
    private long _headingCharacters;

    public static List<Leaf> LeavesOf(List<SchemaElement> elements)
    {
        var tree = new SchemaTree(elements);
        var root = tree.TakeElement();
        for (int child = 0; child < root.ChildCount; child++)
            tree.Visit(new(Heading: ""), root, isWrapper: false);
        if (tree._next < elements.Count)
            throw ParquetFault.Damage("its schema has fields outside the root");
        return tree._leaves;
    }

    /// <summary>Whether a list's repeated group only wraps the item, as it does in all but the oldest forms.</summary>
    private static bool WrapsItem(SchemaElement repeated, SchemaElement list) =>
        repeated.ChildCount == 1 && repeated.Name != "array" && repeated.Name != $"{list.Name}_tuple";

    private SchemaElement TakeElement() =>
        _next < elements.Count ? elements[_next++] : throw ParquetFault.Damage("its schema lacks fields");

    /// <summary>Visits the next element. The parts of a list add nothing to the list's own name.</summary>
    private void Visit(Ancestors above, SchemaElement parent, bool isWrapper)
    {
        var element = TakeElement();
        if (above.Depth == DeepestNesting)
            throw ParquetFault.Unsupported($"a schema that nests deeper than {DeepestNesting}");
        if (!Enum.IsDefined(element.Repetition))
            throw ParquetFault.Damage("a field's repetition is unknown");
        bool isRepeatedOfList = parent.Annotation == Annotation.List && element.Repetition == Repetition.Repeated;
        var here = above.With(element, addsName: !isRepeatedOfList && !isWrapper);
        _headingCharacters += here.Heading.Length;
        if (_headingCharacters > MostHeadingCharacters)
            throw ParquetFault.Unsupported("a schema with such long names");
        if (element.ChildCount <= 0 && element.Type != null)
            AddLeaf(element, here);
        for (int child = 0; child < element.ChildCount; child++)
            Visit(here, element, isWrapper: isRepeatedOfList && WrapsItem(element, parent));
    }

    private void AddLeaf(SchemaElement element, Ancestors path)
    {
        if (!Enum.IsDefined(element.Type!.Value))
            throw ParquetFault.Damage("a column's type is unknown");
        var shape = path.Repeats == 0 ? ColumnShape.Single : ColumnShape.List;
        if (path.IsInMap || path.Repeats > 1 || element.Annotation == Annotation.Interval)
            shape = ColumnShape.Other;
        _leaves.Add(
            new(path.Heading, _leaves.Count, element, path.Optionals, shape) { IsInVariant = path.IsInVariant }
        );
    }

    /// <summary>What the elements from the root down to some element add up to.</summary>
    private readonly record struct Ancestors(
        string Heading,
        int Depth = 0,
        int Optionals = 0,
        int Repeats = 0,
        bool IsInMap = false,
        bool IsInVariant = false
    )
    {
        public Ancestors With(SchemaElement element, bool addsName)
        {
            string joint = Depth == 0 ? "" : ".";
            return new(
                addsName && !IsInMap ? Heading + joint + element.Name : Heading,
                Depth + 1,
                Optionals + (element.Repetition == Repetition.Required ? 0 : 1),
                Repeats + (element.Repetition == Repetition.Repeated ? 1 : 0),
                IsInMap || element.Annotation == Annotation.Map,
                IsInVariant || element.Annotation == Annotation.Variant
            );
        }
    }
}
