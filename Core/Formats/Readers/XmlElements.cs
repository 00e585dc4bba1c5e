using System.Text;
using System.Xml;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Walks XML element by element, within the limits. No DTD is read and no entity resolved.</summary>
/// <remarks>Namespaces differ between versions of a format, so names go without them.</remarks>
internal sealed class XmlElements(TextSource source, XmlElements.MeteredText text, XmlReader xml)
{
    public string? this[string attribute] => xml.GetAttribute(attribute);

    /// <summary>Calls back at the root element, and then checks the rest of the document.</summary>
    public static T Read<T>(TextSource source, string root, Func<XmlElements, T> readRoot)
    {
        // XML allows nothing before its declaration, but a pasted file often starts with a blank line.
        while (source.PeekChar() >= 0 && char.IsWhiteSpace((char)source.PeekChar()))
        {
            source.TakeChar();
        }

        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            LineNumberOffset = (int)Math.Min(source.Line, int.MaxValue / 2),
        };
        try
        {
            using var text = new MeteredText(source);
            using var xml = XmlReader.Create(text, settings);
            var elements = new XmlElements(source, text, xml);
            while (elements.Advance() && xml.NodeType != XmlNodeType.Element) { }

            var isExpected = root.Equals(xml.LocalName, StringComparison.OrdinalIgnoreCase);
            source.Require(isExpected, $"the root is {Phrase.Quote(xml.Name)}, not {root}. Check --format.");
            var result = readRoot(elements);
            while (elements.Advance()) { }

            return result;
        }
        catch (XmlException fault)
        {
            var cause = fault.Message.Length > 200 ? fault.Message[..200] + "..." : fault.Message;
            var line = Math.Max(fault.LineNumber, source.Line);
            throw source.Error(line, $"malformed XML: {cause} Export or download it again.");
        }
    }

    /// <summary>Whether the declared type of a GraphML or GEXF attribute is a number.</summary>
    public static bool IsNumeric(string? type) => type is "int" or "integer" or "long" or "float" or "double";

    public string Required(string attribute) =>
        this[attribute] is [_, ..] text ? text : throw source.Error($"<{xml.LocalName}> has no {attribute}. Add one.");

    /// <summary>Stops at each element inside the current one, except those that the caller reads itself.</summary>
    public IEnumerable<string> Descendants()
    {
        var depth = xml.Depth;
        var open = !xml.IsEmptyElement;
        while (open && Advance() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml.LocalName;
            }
        }
    }

    /// <summary>Stops at each element directly inside the current one.</summary>
    public IEnumerable<string> Children()
    {
        var depth = xml.Depth;
        return Descendants().Where(_ => xml.Depth == depth + 1);
    }

    /// <summary>The text of the current element's last &lt;default&gt;, which both formats declare alike.</summary>
    public string? DefaultValue() =>
        Children().Where(child => child == "default").Select(_ => Text()).ToList().LastOrDefault();

    /// <summary>Reads the current element to its end, and returns its own text.</summary>
    public string Text()
    {
        var depth = xml.Depth;
        var open = !xml.IsEmptyElement;
        var content = new StringBuilder();
        while (open && Advance() && xml.Depth > depth)
        {
            var isOwnText = xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && xml.Depth == depth + 1;
            content.Append(isOwnText ? xml.Value : null);
            if (content.Length > source.Limits.LineLength)
            {
                throw source.TooLong(source.Line, "a value");
            }
        }

        return content.ToString().Trim();
    }

    private bool Advance()
    {
        text.Taken = 0;
        var more = xml.Read();
        source.Line = Math.Max(source.Line, ((IXmlLineInfo)xml).LineNumber);
        return xml.Depth <= source.Limits.Nesting ? more : throw source.TooDeep();
    }

    /// <summary>XmlReader holds a whole tag in memory, so the text it may take for one is capped.</summary>
    internal sealed class MeteredText(TextSource source) : TextReader
    {
        public int Taken { get; set; }

        public override int Read(char[] buffer, int index, int count)
        {
            if (Taken > source.Limits.LineLength)
            {
                throw source.TooLong(source.Line, "a tag or value");
            }

            var read = source.Read(buffer.AsSpan(index, count));
            Taken += read;
            return read;
        }
    }
}
