using Spreaders.Core.Formats.Text;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Formats.Import;

/// <summary>Finds the attribute that an option names, in the node list or else in the network's own file.</summary>
/// <param name="import">With all its nodes, and not yet finished.</param>
/// <param name="listed">What the node list says, if there is one.</param>
/// <param name="request">What is asked for.</param>
internal sealed class Grouping(NetworkImport import, NodeAttributes? listed, AttributeRequest request)
{
    private const int MostNamesListed = 20;

    /// <summary>More distinct numbers than this are more likely amounts, such as ages, than codes of groups.</summary>
    private const int MostNumberedGroups = 20;

    private readonly string[] listedNames = listed?.Names ?? [];

    /// <summary>All that --group-by can take. It is worked out only when it is enumerated.</summary>
    public static IEnumerable<AttributeOffer> Offers(NodeAttributes? listed, FileAttributes inFile) =>
        (listed?.Names ?? [])
            .Select((name, column) => AttributeOffer.Of(name, listed!.ByLabel.Values.Select(cells => cells[column])))
            .Concat(inFile.Offers)
            .DistinctBy(offer => offer.Name);

    /// <summary>The attribute of the groups, in which no value is an empty cell, and then the list's others.</summary>
    public NodeAttributes Attributes()
    {
        var (column, name, groups) = Find();
        Check([.. groups.Values.Where(group => group != "").Distinct().Order(StringComparer.Ordinal)]);

        IEnumerable<string> Others(string[] cells) => cells.Where((_, at) => at != column);
        string[] CellsOf(string label) => [groups[label], .. Others(listed?.Of(label) ?? [])];
        return new([name, .. Others(listedNames)], groups.Keys.ToDictionary(label => label, CellsOf));
    }

    /// <summary>The attribute's value by label, which is empty or absent where a node has none.</summary>
    public Dictionary<string, string> Values() => Find().Values;

    /// <summary>The column is that of the node list, or -1 for an attribute of the network's own file.</summary>
    private (int Column, string Name, Dictionary<string, string> Values) Find()
    {
        var column = Array.IndexOf(listedNames, request.Text);
        column = column >= 0 ? column : Array.FindIndex(listedNames, request.IsFor);
        var (name, values) = column >= 0 ? FromList(column) : FromFile();
        import.Source.RequireOfFile(
            values.Values.Any(value => value != ""),
            $"no node has a value for {request.Quoted}. Choose another attribute."
        );
        return (column, name, values);
    }

    private (string, Dictionary<string, string>) FromList(int column) =>
        (
            listedNames[column],
            listed!.ByLabel.ToDictionary(node => node.Key, node => AttributeValues.Clean(node.Value[column]))
        );

    private (string, Dictionary<string, string>) FromFile()
    {
        var values = request.Answer ?? throw import.Source.FileError(Unknown());
        var name = Enumerable
            .InfiniteSequence(1, 1)
            .Select(use => use == 1 ? values.Name : $"{values.Name} {use}")
            .First(free => free != "node" && !listedNames.Contains(free));
        return (name, values.ByLabel(import, request));
    }

    private string Unknown()
    {
        var offers = Offers(listed, import.Attributes).ToList();
        var more = offers.Count > MostNamesListed ? $", or one of {offers.Count - MostNamesListed} more" : "";
        var remedy = offers is []
            ? "None was found. Give a table of the nodes with --node-list or, if an edge list has a column for each "
                + $"end of a contact, name both, as in {request.Example}"
            : $"Give {string.Join(" or ", offers.Take(MostNamesListed).Select(Described))}{more}";
        return $"{request.Quoted} names no attribute of the nodes. {remedy}.";
    }

    private static string Described(AttributeOffer offer) =>
        Phrase.Quote(offer.Name) + (offer.Examples is [var example, ..] ? $" (such as {Phrase.Quote(example)})" : "");

    private void Check(string[] groups)
    {
        var alike = groups.GroupBy(LabelDoubts.Normalised, StringComparer.OrdinalIgnoreCase);
        if (alike.Select(spellings => spellings.ToArray()).FirstOrDefault(all => all.Length > 1) is [var a, var b, ..])
        {
            import.Doubt(
                $"{Phrase.Quote(a)} and {Phrase.Quote(b)} were taken for two groups. If they are one, spell them alike."
            );
        }

        if (groups.Length > MostNumberedGroups && groups.All(group => Numeral.Real(group) is not null))
        {
            import.Doubt(
                $"{request.Quoted} made a group of each of {Phrase.Number(groups.Length)} different numbers. If they "
                    + "are amounts, such as ages, sort them into bands and give those in a table with --node-list."
            );
        }
    }
}
