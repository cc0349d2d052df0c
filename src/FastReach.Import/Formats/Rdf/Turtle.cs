using System.Buffers;
using System.Text;
using FastReach.Import.Text;
using FastReach.Reporting;

namespace FastReach.Import.Formats.Rdf;

/// <summary>
/// The <c>turtle</c> format (RDF 1.1), which gives the graph of the same triples in N-Triples. A blank node with no
/// label is <c>_:#1</c>, <c>_:#2</c> and so on, as no label can be.
/// </summary>
internal sealed class Turtle(ReadContext context)
{
    public const string Name = "turtle";

    private const int DeepestNesting = 100;
    private const string Rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

    private static readonly SearchValues<byte> s_endsIri = SearchValues.Create("<> \t\r\n\""u8);
    private static readonly SearchValues<byte> s_endsWord = SearchValues.Create(" \t\r\n<>\"'#,;()[]{}^@|\\"u8);
    private static readonly SearchValues<byte> s_inText = SearchValues.Create("\"'\\\r\n"u8);
    private static readonly byte[] s_type = Encoding.UTF8.GetBytes(Rdf + "type");
    private static readonly byte[] s_first = Encoding.UTF8.GetBytes(Rdf + "first");
    private static readonly byte[] s_rest = Encoding.UTF8.GetBytes(Rdf + "rest");
    private static readonly byte[] s_nil = Encoding.UTF8.GetBytes(Rdf + "nil");
    private static readonly byte[] s_literal = [];

    private readonly TextCursor _text = new(context.Window);
    private readonly RdfTerms _terms = new(context);
    private readonly Dictionary<string, string> _prefixes = [];
    private string? _base;
    private long _blanks;
    private int _depth;

    public static void Read(ReadContext context) => new Turtle(context).Read();

    private void Read()
    {
        while (_text.SkipBlanks() != TextCursor.End)
            ReadStatement();
        _terms.Report();
    }

    private void ReadStatement()
    {
        bool hasAt = Accept('@');
        byte first = _text.Peek();
        string? word = first is (byte)'<' or (byte)'[' or (byte)'(' ? null : ReadWord();
        if (word?.ToUpperInvariant() is "PREFIX" or "BASE")
        {
            ReadDirective(isPrefix: word.Length == "prefix".Length);
            if (hasAt)
                Expect('.');
            return;
        }

        byte[] subject = word == null ? ReadTerm() : NodeOf(word);
        if (hasAt)
            throw Error("prefix or base belongs after the @");

        // Brackets with properties in them are a statement by themselves.
        if (first != '[' || _text.SkipBlanks() != '.')
            ReadProperties(subject);
        Expect('.');
    }

    private void ReadDirective(bool isPrefix)
    {
        _text.SkipBlanks();
        if (!isPrefix)
        {
            _base = ReadIri();
            return;
        }

        string prefix = ReadWord();
        if (prefix.IndexOf(':') != prefix.Length - 1)
            throw Error("a prefix ends with a colon");
        _text.SkipBlanks();
        _prefixes[prefix] = ReadIri();
    }

    private void ReadProperties(byte[] subject)
    {
        while (true)
        {
            byte[] predicate = ReadPredicate();
            do _terms.AddTriple(subject, predicate, ReadTerm());
            while (Accept(','));
            if (!Accept(';'))
                return;
            while (Accept(';')) { }
            if (_text.Peek() is (byte)'.' or (byte)']')
                return;
        }
    }

    private byte[] ReadPredicate()
    {
        if (_text.SkipBlanks() == '<')
            return Checked(ReadIri());
        string word = ReadWord();
        return word == "a" ? s_type : Expand(word);
    }

    /// <summary>A node's name, or nothing for a literal.</summary>
    private byte[] ReadTerm()
    {
        switch (_text.SkipBlanks())
        {
            case (byte)'<':
                return Checked(ReadIri());
            case (byte)'[' or (byte)'(':
                return ReadNested();
            case (byte)'"' or (byte)'\'':
                SkipLiteral();
                return s_literal;
            default:
                string word = ReadWord();
                bool isLiteral = word is "true" or "false" || (!char.IsLetter(word[0]) && NumberParser.IsNumber(word));
                return isLiteral ? s_literal : NodeOf(word);
        }
    }

    private byte[] ReadNested()
    {
        _depth++;
        if (_depth > DeepestNesting)
            throw _text.Error(
                $"brackets nest deeper than the limit of {DeepestNesting}. Convert the file to N-Triples."
            );
        byte[] node = _text.Take(1)[0] == '[' ? ReadBlank() : ReadCollection();
        _depth--;
        return node;
    }

    private byte[] ReadBlank()
    {
        byte[] node = NewBlank();
        if (_text.SkipBlanks() != ']')
            ReadProperties(node);
        Expect(']');
        return node;
    }

    /// <summary>
    /// A collection is a chain of blank nodes, each with its item as its first, and the next as its rest.
    /// </summary>
    private byte[] ReadCollection()
    {
        byte[] head = Accept(')') ? s_nil : NewBlank();
        for (byte[] cell = head; cell != s_nil; )
        {
            _terms.AddTriple(cell, s_first, ReadTerm());
            byte[] next = Accept(')') ? s_nil : NewBlank();
            _terms.AddTriple(cell, s_rest, next);
            cell = next;
        }

        return head;
    }

    private byte[] NewBlank()
    {
        _blanks++;
        return NodeOf($"_:#{_blanks}");
    }

    private byte[] NodeOf(string word) =>
        word.StartsWith("_:", StringComparison.Ordinal) ? [.. _terms.Blank(Checked(word))] : Expand(word);

    private byte[] Expand(string word)
    {
        int local = word.IndexOf(':') + 1;
        if (local == 0)
            throw Error($"an IRI or a name with a prefix belongs at {MessageText.Quote(word)}");
        if (!_prefixes.TryGetValue(word[..local], out string? start))
            throw _text.Error(
                $"the prefix {MessageText.Quote(word[..local])} is not declared. Add a line @prefix for it."
            );
        return Checked(start + word[local..].Replace("\\", "", StringComparison.Ordinal));
    }

    /// <summary>An empty reference with no base is the document itself, which has no name but this.</summary>
    private byte[] Checked(string name) => [.. context.Name(name == "" ? "<>" : name, _text.Line)];

    private string ReadIri()
    {
        int end = _text.Peek() == '<' ? _text.Find(s_endsIri, from: 1) : 0;
        if (end == 0 || _text.Peek(end) != '>')
            throw Error("an IRI in angle brackets belongs here");
        var iri = _terms.Unescape(_text.Take(end + 1)[1..^1], _text.Line);
        return IriResolver.Resolve(Encoding.UTF8.GetString(iri), _base);
    }

    /// <summary>
    /// A name, a keyword or a number. None ends with a dot, and a backslash makes the next character part of it.
    /// </summary>
    private string ReadWord()
    {
        int end = _text.Find(s_endsWord);
        while (_text.Peek(end) == '\\' && _text.Peek(end + 1) != TextCursor.End)
            end = _text.Find(s_endsWord, end + 2);
        while (end > 0 && _text.Peek(end - 1) == '.' && (end == 1 || _text.Peek(end - 2) != '\\'))
            end--;
        return end > 0 ? Encoding.UTF8.GetString(_text.Take(end)) : throw Error("a term belongs here");
    }

    private void SkipLiteral()
    {
        byte quote = _text.Peek();
        bool IsTriple(int at) => _text.Peek(at) == quote && _text.Peek(at + 1) == quote && _text.Peek(at + 2) == quote;
        int marks = IsTriple(0) ? 3 : 1;
        int end = _text.Find(s_inText, from: marks);
        while (marks == 3 ? !IsTriple(end) : _text.Peek(end) != quote)
        {
            byte next = _text.Peek(end);
            if (next == TextCursor.End || (marks == 1 && next is (byte)'\r' or (byte)'\n'))
                throw Error("a literal has no closing quote");
            end = _text.Find(s_inText, end + (next == '\\' ? 2 : 1));
        }

        _text.Take(end + marks);
        if (Accept('@'))
        {
            ReadWord();
        }
        else if (Accept('^'))
        {
            Expect('^');
            ReadPredicate();
        }
    }

    private bool Accept(char mark)
    {
        if (_text.SkipBlanks() != mark)
            return false;
        _text.Take(1);
        return true;
    }

    private void Expect(char mark)
    {
        if (!Accept(mark))
            throw Error($"\"{mark}\" belongs here");
    }

    private FastReachException Error(string problem) =>
        _text.Error(
            _text.Peek() == TextCursor.End
                ? "the file ends inside a statement, so it is cut off. Copy or export it again."
                : $"{problem}. Mend the line; TriG, Notation3 and quoted triples need converting to N-Quads first."
        );
}
