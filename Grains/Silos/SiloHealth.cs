namespace Spreaders.Grains.Silos;

/// <summary>Gives less work to a silo that keeps failing: a rest that doubles, and then one job at a time.</summary>
internal sealed class SiloHealth(TimeProvider time)
{
    private static readonly TimeSpan FirstRest = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(30);

    private readonly Dictionary<SiloAddress, (long Since, TimeSpan Length)> failing = [];

    public void Failed(SiloAddress silo)
    {
        lock (failing)
        {
            // Jobs that were under way together fail together, which counts once.
            if (!IsResting(silo))
            {
                var rest = failing.TryGetValue(silo, out var last) ? 2 * last.Length : FirstRest;
                failing[silo] = (time.GetTimestamp(), rest < LongestRest ? rest : LongestRest);
            }
        }
    }

    public void Succeeded(SiloAddress silo)
    {
        lock (failing)
        {
            failing.Remove(silo);
        }
    }

    /// <summary>How many jobs a silo may have. If all silos are resting, each still gets one.</summary>
    public int Slots(SiloAddress silo, int offered, IEnumerable<SiloAddress> all)
    {
        lock (failing)
        {
            var mayRest = IsResting(silo) && !all.All(IsResting);
            var whileFailing = mayRest ? 0 : 1;
            return failing.ContainsKey(silo) ? whileFailing : offered;
        }
    }

    private bool IsResting(SiloAddress silo) =>
        failing.TryGetValue(silo, out var last) && time.GetElapsedTime(last.Since) < last.Length;
}
