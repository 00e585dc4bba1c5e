namespace Spreaders.Grains.Storage;

/// <summary>A set of whole numbers as sorted ranges. Jobs end roughly in order, so few ranges hold them all.</summary>
[GenerateSerializer, Alias("range-set")]
internal sealed class RangeSet
{
    /// <summary>Start, end, start, end, …, strictly increasing. Ends are exclusive.</summary>
    [Id(0)]
    private readonly List<long> bounds = [];

    /// <summary>Adds a range that does not overlap the set.</summary>
    public void Add(long start, long count)
    {
        if (CountIn(start, count) != 0)
        {
            throw new ArgumentException($"The range of {count} from {start} overlaps one that is already counted.");
        }

        // A bound shared with a neighbouring range vanishes, which joins the two.
        foreach (var bound in new[] { start, start + count })
        {
            var at = bounds.BinarySearch(bound);
            if (at >= 0)
            {
                bounds.RemoveAt(at);
            }
            else
            {
                bounds.Insert(~at, bound);
            }
        }
    }

    public long CountIn(long start, long count)
    {
        long inside = 0;
        for (var at = Passed(start) & ~1; at < bounds.Count && bounds[at] < start + count; at += 2)
        {
            inside += Math.Max(0, Math.Min(bounds[at + 1], start + count) - Math.Max(bounds[at], start));
        }

        return inside;
    }

    /// <summary>The first number from the given one on that is not in the set.</summary>
    public long FirstMissing(long from) => Passed(from) % 2 == 1 ? bounds[Passed(from)] : from;

    public RangeSet Copy()
    {
        var copy = new RangeSet();
        copy.bounds.AddRange(bounds);
        return copy;
    }

    /// <summary>How many bounds are at or below a number. It is odd for a number in the set.</summary>
    private int Passed(long number)
    {
        var at = bounds.BinarySearch(number);
        return at >= 0 ? at + 1 : ~at;
    }
}
