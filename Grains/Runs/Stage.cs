using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>A piece of work for some silo.</summary>
/// <param name="Name">For messages and spans.</param>
/// <param name="Advance">Starts or polls the work; true when it is done.</param>
/// <param name="Stop">Ends the work early, after which it stores nothing more for the run.</param>
internal sealed record Job(string Name, Func<Task<bool>> Advance, Func<Task> Stop);

/// <summary>Numbered jobs that can be done in any order. Runs store these numbers, so they must not change.</summary>
internal sealed class Stage
{
    private readonly List<Group> groups = [];

    public long Count { get; private set; }

    public long Batches => groups.Where(group => group.AreBatches).Sum(group => group.Count);

    public Job this[long index]
    {
        get
        {
            var group = groups.FindLast(one => one.First <= index)!;
            return group.Job(index - group.First);
        }
    }

    public void Add(long count, double work, Func<long, Job> job, bool areBatches = false)
    {
        if (count > 0)
        {
            groups.Add(new Group(Count, count, work, areBatches, job));
            Count += count;
        }
    }

    public long BatchesIn(RangeSet done) =>
        groups.Where(group => group.AreBatches).Sum(group => done.CountIn(group.First, group.Count));

    public double FractionIn(RangeSet done) =>
        Count == 0
            ? 1
            : groups.Sum(group => group.Work * done.CountIn(group.First, group.Count) / group.Count)
                / groups.Sum(group => group.Work);

    private sealed record Group(long First, long Count, double Work, bool AreBatches, Func<long, Job> Job);
}
