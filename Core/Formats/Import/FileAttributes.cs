namespace Spreaders.Core.Formats.Import;

/// <summary>The attributes that a network's file gives its nodes. Only that of --group-by keeps its values.</summary>
/// <param name="request">The value of --group-by, or null.</param>
internal sealed class FileAttributes(string? request)
{
    /// <summary>Bounds the list for a file in which every node has keys of its own.</summary>
    private const int MostOffered = 1000;

    private readonly HashSet<string> names = [];
    private readonly List<AttributeOffer> declared = [];

    // Names that differ only in case all answer to the request, and the closest is chosen at the end.
    private readonly OrderedDictionary<string, AttributeValues> wanted = [];

    public string? Request { get; } = request?.Trim();

    /// <summary>What an edge list's columns offer. Finding that takes time, so it waits until someone asks.</summary>
    public IEnumerable<AttributeOffer> InColumns { get; set; } = [];

    public IEnumerable<AttributeOffer> Offers => declared.Concat(InColumns);

    /// <summary>The attribute that was asked for, or null if the file does not have it.</summary>
    public AttributeValues? Chosen => wanted.GetValueOrDefault(Request ?? "") ?? wanted.Values.FirstOrDefault();

    /// <summary>Notes that nodes have an attribute. Returns where to put its values, or null if unwanted.</summary>
    public AttributeValues? Declare(string name)
    {
        if (names.Count < MostOffered && names.Add(name))
        {
            declared.Add(new AttributeOffer(name, []));
        }

        return name.Equals(Request, StringComparison.OrdinalIgnoreCase) ? Keep(name) : null;
    }

    /// <summary>Where to put the values of an attribute that answers to the request.</summary>
    public AttributeValues Keep(string name) =>
        wanted.TryGetValue(name, out var values) ? values : wanted[name] = new AttributeValues(name);
}

/// <summary>Something that --group-by can take. Its properties are JSON keys of info --json.</summary>
/// <param name="Name">As it is given to --group-by.</param>
/// <param name="Examples">A few of its values, where they are at hand.</param>
internal sealed record AttributeOffer(string Name, IReadOnlyList<string> Examples)
{
    private const int MostExamples = 4;

    /// <summary>With the commonest of some values for examples.</summary>
    public static AttributeOffer Of(string name, IEnumerable<string> cells)
    {
        var counts = cells.Select(AttributeValues.Clean).Where(value => value != "").CountBy(value => value);
        var commonest = counts.OrderByDescending(count => count.Value).Take(MostExamples);
        return new(name, [.. commonest.Select(count => count.Key)]);
    }
}
