using System.Text;
using System.Xml;
using FastReach.Reporting;

namespace FastReach.Import.Text;

/// <summary>Walks an XML text element by element. It reads no DTD and no external entity.</summary>
internal sealed class XmlCursor : IDisposable
{
    private const int DeepestNesting = 256;
    private const int LongestNode = 16 << 20;

    private readonly InputFile _input;
    private readonly WindowStream _bytes;
    private readonly XmlReader _xml;

    public XmlCursor(TextWindow window)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        _input = window.Input;
        _bytes = new(window);
        try
        {
            _xml = XmlReader.Create(new StreamReader(_bytes), settings);
        }
        catch (XmlException error)
        {
            throw Malformed(error);
        }
    }

    public int Line => ((IXmlLineInfo)_xml).LineNumber;

    /// <summary>The current element's name, without its prefix.</summary>
    public string Element => _xml.LocalName;

    public string Namespace => _xml.NamespaceURI;

    /// <summary>An attribute of the current element, or null.</summary>
    public string? this[string attribute] => _xml.GetAttribute(attribute);

    /// <summary>An attribute that has a prefix, whatever that stands for.</summary>
    public string? Prefixed(string attribute)
    {
        string? value = null;
        while (_xml.MoveToNextAttribute())
            value = _xml.LocalName == attribute && _xml.Prefix != "" ? _xml.Value : value;
        _xml.MoveToElement();
        return value;
    }

    /// <summary>The children of the root, which must have a name. The rest of the text is checked after them.</summary>
    /// <param name="root">That name.</param>
    /// <param name="format">What people call the format.</param>
    public IEnumerable<string> Document(string root, string format)
    {
        while (Advance() && _xml.NodeType != XmlNodeType.Element) { }
        if (Element != root)
            throw Error(
                $"the XML starts with {MessageText.Quote(_xml.Name)}, so it is not {format}. Export it as {format}."
            );
        foreach (string element in Children())
            yield return element;
        while (Advance()) { }
    }

    /// <summary>
    /// The names of the current element's children, with the cursor on each in turn. Whatever of a child is left unread
    /// is passed over.
    /// </summary>
    public IEnumerable<string> Children()
    {
        if (_xml.IsEmptyElement)
            yield break;
        int depth = _xml.Depth;
        while (AdvanceInside(depth))
        {
            if (_xml.NodeType == XmlNodeType.Element && _xml.Depth == depth + 1)
                yield return Element;
        }
    }

    /// <summary>Puts the cursor on each child of one name.</summary>
    public IEnumerable<string> Children(string name) => Children().Where(element => element == name);

    /// <summary>The text directly inside the current element.</summary>
    /// <param name="onElement">Hears of each element inside, with the cursor on it.</param>
    /// <param name="keepsBlank">Whether a text of nothing but white space counts.</param>
    public string ReadText(Action? onElement = null, bool keepsBlank = false)
    {
        if (_xml.IsEmptyElement)
            return "";
        var text = new StringBuilder();
        int depth = _xml.Depth;
        while (AdvanceInside(depth))
        {
            bool isBlank = _xml.NodeType is XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace;
            bool isText = _xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA || (isBlank && keepsBlank);
            if (isText && _xml.Depth == depth + 1)
                text.Append(ValueOfText());
            else if (_xml.NodeType == XmlNodeType.Element)
                onElement?.Invoke();
            if (text.Length > LongestNode)
                throw Error(ReadContext.NameTooLong);
        }

        return text.ToString();
    }

    public FastReachException Error(string problem) => _input.Error(Math.Max(1, Line), problem);

    public void Dispose() => _xml.Dispose();

    /// <summary>The reader parses the rest of a long text only now.</summary>
    private string ValueOfText()
    {
        try
        {
            return _xml.Value;
        }
        catch (XmlException error)
        {
            throw Malformed(error);
        }
    }

    /// <summary>Moves on, and tells whether the reader is still inside the element at some depth.</summary>
    private bool AdvanceInside(int depth) => Advance() && _xml.Depth > depth;

    private bool Advance()
    {
        _bytes.SinceLastNode = 0;
        try
        {
            if (!_xml.Read())
                return false;
        }
        catch (XmlException error)
        {
            throw Malformed(error);
        }

        if (_xml.Depth > DeepestNesting)
            throw Error($"elements nest deeper than the limit of {DeepestNesting}. Flatten the graph.");
        return true;
    }

    private FastReachException Malformed(XmlException error) =>
        _input.Error(
            Math.Max(1, error.LineNumber),
            "the XML is cut off or malformed, or relies on a DTD, which is not read "
                + $"({MessageText.Quote(error.Message)}). Export it again."
        );

    /// <summary>
    /// Hands the decoded text to the XML reader, which would hold a tag of any length in memory if it were not stopped.
    /// </summary>
    private sealed class WindowStream(TextWindow window) : ReadOnlyStream(Null)
    {
        public long SinceLastNode { get; set; }

        public override int Read(Span<byte> buffer)
        {
            window.ExtendIfEmpty();
            var text = window.Text.Span[..Math.Min(buffer.Length, window.Text.Count)];
            text.CopyTo(buffer);
            window.Consume(text.Length, window.Line + text.Count((byte)'\n'));
            SinceLastNode += text.Length;
            if (SinceLastNode > LongestNode)
            {
                throw window.Input.Error(
                    window.Line,
                    $"a tag or a text is longer than the limit of {MessageText.Size(LongestNode)}. "
                        + "Export the graph without embedded files."
                );
            }

            return text.Length;
        }
    }
}
