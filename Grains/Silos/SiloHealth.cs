using System.Collections.Concurrent;

namespace Spreaders.Grains.Silos;

/// <summary>Gives less work to a silo that keeps failing: a rest that doubles, and then one job at a time.</summary>
internal sealed class SiloHealth(TimeProvider time)
{
    private const int FirstRestSeconds = 1;
    private const int LongestRestSeconds = 30;

    private readonly ConcurrentDictionary<SiloAddress, (long Since, int Seconds)> rests = new();

    // Jobs that were under way together fail together, so a failure during a rest does not count.
    public void Failed(SiloAddress silo) =>
        rests.AddOrUpdate(
            silo,
            (time.GetTimestamp(), FirstRestSeconds),
            (_, last) => IsResting(silo) ? last : (time.GetTimestamp(), Math.Min(2 * last.Seconds, LongestRestSeconds))
        );

    public void Succeeded(SiloAddress silo) => rests.TryRemove(silo, out _);

    /// <summary>How many jobs a silo may have. If all silos are resting, each still gets one.</summary>
    public int Slots(SiloAddress silo, int offered, IEnumerable<SiloAddress> all)
    {
        var whileFailing = IsResting(silo) && !all.All(IsResting) ? 0 : 1;
        return rests.ContainsKey(silo) ? whileFailing : offered;
    }

    private bool IsResting(SiloAddress silo) =>
        rests.TryGetValue(silo, out var rest) && time.GetElapsedTime(rest.Since).TotalSeconds < rest.Seconds;
}
