using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>An option's wish for one attribute of the nodes, with what the network's file has in answer.</summary>
/// <param name="option">--group-by or --among.</param>
/// <param name="text">The attribute's name, or an edge list's two columns for it.</param>
/// <param name="example">How the option would name the columns 4 and 5.</param>
internal sealed class AttributeRequest(string option, string text, string example)
{
    // Names that differ only in case all answer to the request, and the closest is chosen at the end.
    private readonly OrderedDictionary<string, AttributeValues> answers = [];

    public string Text { get; } = text.Trim();

    /// <summary>The option and its value, for messages.</summary>
    public string Quoted => $"{option} {Phrase.Quote(Text)}";

    public string Example => $"{option} {example}";

    /// <summary>The attribute that was asked for, or null if the file does not have it.</summary>
    public AttributeValues? Answer => answers.GetValueOrDefault(Text) ?? answers.Values.FirstOrDefault();

    public bool IsFor(string name) => name.Equals(Text, StringComparison.OrdinalIgnoreCase);

    public void Offer(AttributeValues values) => answers.TryAdd(values.Name, values);
}
