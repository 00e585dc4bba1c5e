namespace Spreaders.Core.Formats.Import;

/// <summary>The attributes that a network's file gives its nodes. Only those asked for keep their values.</summary>
internal sealed class FileAttributes(ReadSettings settings)
{
    /// <summary>Bounds the list for a file in which every node has keys of its own.</summary>
    private const int MostOffered = 1000;

    private readonly HashSet<string> names = [];
    private readonly List<AttributeOffer> declared = [];
    private readonly Dictionary<string, AttributeValues> kept = [];

    public AttributeRequest? GroupBy { get; } = settings.GroupBy is { } text ? new("--group-by", text, "4,5") : null;

    public AttributeRequest? Among { get; } = settings.Among is { } text ? new("--among", text, "4,5=NUR") : null;

    public IEnumerable<AttributeRequest> Requests => new[] { GroupBy, Among }.OfType<AttributeRequest>();

    /// <summary>What an edge list's columns offer. Finding that takes time, so it waits until someone asks.</summary>
    public IEnumerable<AttributeOffer> InColumns { get; set; } = [];

    public IEnumerable<AttributeOffer> Offers => declared.Concat(InColumns);

    /// <summary>Notes that nodes have an attribute. Returns where to put its values, or null if unwanted.</summary>
    public AttributeValues? Declare(string name)
    {
        if (names.Count < MostOffered && names.Add(name))
        {
            declared.Add(new AttributeOffer(name, []));
        }

        if (GroupBy?.IsFor(name) != true && Among?.IsFor(name) != true)
        {
            return null;
        }

        if (!kept.TryGetValue(name, out var values))
        {
            values = kept[name] = new AttributeValues(name);
            Requests.Where(request => request.IsFor(name)).ToList().ForEach(request => request.Offer(values));
        }

        return values;
    }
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
