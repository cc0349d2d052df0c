namespace FastReach.Import.Formats.Attributed;

/// <summary>A token of DOT. A punctuation mark is its own character.</summary>
internal enum DotToken
{
    End = -1,
    OpenBrace = '{',
    CloseBrace = '}',
    OpenBracket = '[',
    CloseBracket = ']',
    Semicolon = ';',
    Comma = ',',
    Colon = ':',
    EqualsSign = '=',
    Id = 256,
    Arrow,
    Dashes,

    // The keywords, each named as it is spelt.
    Strict,
    Graph,
    Digraph,
    Subgraph,
    Node,
    Edge,
}
