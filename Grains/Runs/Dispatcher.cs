using System.Diagnostics;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Keeps every silo busy with the jobs of a stage, and retries those that fail.</summary>
/// <remarks>
/// A silo has two slots a thread, so its next job is always waiting. A slot takes a job when its last is done, which
/// gives faster silos more. All of this runs on the run grain's scheduler, one step at a time, so nothing is locked.
/// </remarks>
internal sealed class Dispatcher(
    Stage stage,
    RangeSet done,
    RunRequest request,
    Workers workers,
    SiloAddress home,
    Action retried
)
{
    private const int MostAttempts = 3;

    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    /// <summary>How long one job may keep meeting faults of the cluster before the run gives up.</summary>
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(15);

    private readonly Dictionary<SiloAddress, int> slots = [];
    private readonly List<Task> running = [];
    private readonly Queue<long> again = new();
    private readonly Dictionary<long, (long Since, string Cause)> outages = [];
    private readonly Dictionary<long, int> attempts = [];
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private long next;
    private long left = stage.Count - done.CountIn(0, stage.Count);

    public int Silos { get; private set; }

    /// <summary>What has been holding a job up for more than a few seconds.</summary>
    public string? Trouble =>
        outages.Values.FirstOrDefault(job => Stopwatch.GetElapsedTime(job.Since) > 3 * Beat).Cause;

    /// <summary>Returns when every job is done. Calls <paramref name="checkpoint"/> about once a second.</summary>
    public async Task Run(Func<Task> checkpoint, CancellationToken cancellation)
    {
        using var stop = cancellation.Register(() => ended.TrySetCanceled(cancellation));
        try
        {
            while (left > 0 && !ended.Task.IsCompleted)
            {
                await OpenSlots();
                if (await Task.WhenAny(ended.Task, Task.Delay(Beat, CancellationToken.None)) != ended.Task)
                {
                    await checkpoint();
                }
            }

            await (left > 0 ? ended.Task : Task.CompletedTask);
        }
        finally
        {
            ended.TrySetResult();
            await Task.WhenAll(running);
        }
    }

    private async Task OpenSlots()
    {
        running.RemoveAll(slot => slot.IsCompleted);
        var silos = await workers.Newest(Beat);
        Silos = silos.Count;

        // Round by round, so that a stage of few jobs is spread over all silos.
        for (var round = 1; silos.Count > 0 && HasJob(); round++)
        {
            silos.RemoveAll(one => round > 2 * one.Info.Threads);
            foreach (var (silo, _) in silos.Where(one => slots.GetValueOrDefault(one.Silo) < round))
            {
                running.Add(Slot(silo));
            }
        }
    }

    private bool HasJob() =>
        !ended.Task.IsCompleted && (again.Count > 0 || (next = done.FirstMissing(next)) < stage.Count);

    private async Task Slot(SiloAddress silo)
    {
        slots[silo] = slots.GetValueOrDefault(silo) + 1;
        Workers.PlaceOn(silo);
        var healthy = true;
        while (healthy && workers.IsActive(silo) && HasJob())
        {
            var index = again.Count > 0 ? again.Dequeue() : next++;
            healthy = await Attempt(index, silo);
        }

        // After a fault the slot stays closed until the next beat, which is the pause between retries.
        slots[silo]--;
    }

    private async Task<bool> Attempt(long index, SiloAddress silo)
    {
        var job = stage[index];
        try
        {
            while (!await job.Advance())
            {
                // An answer ends an outage, but the job's own faults stay counted until it succeeds.
                outages.Remove(index);
                if (ended.Task.IsCompleted)
                {
                    await job.Stop();
                    return false;
                }
            }
        }
        catch (Exception fault)
        {
            Retry(index, job, silo, fault);
            return false;
        }

        outages.Remove(index);
        attempts.Remove(index);
        done.Add(index, 1);
        if (--left == 0)
        {
            ended.TrySetResult();
        }

        return true;
    }

    private void Retry(long index, Job job, SiloAddress silo, Exception fault)
    {
        var cause = Faults.Describe(fault);
        var since = outages.TryGetValue(index, out var outage) ? outage.Since : Stopwatch.GetTimestamp();
        outages[index] = (since, cause);
        attempts[index] = attempts.GetValueOrDefault(index) + (Faults.MayPass(fault) ? 0 : 1);
        if (fault is KeyNotFoundException)
        {
            ended.TrySetException(fault);
        }
        else if (attempts[index] == MostAttempts || Stopwatch.GetElapsedTime(since) > LongestOutage)
        {
            ended.TrySetException(new InvalidOperationException($"The {job.Name} keeps failing: {cause}"));
        }
        else if (!ended.Task.IsCompleted)
        {
            using var span = Telemetry.Start("retry", request.TraceParent, home);
            span?.SetTag("spreaders.job", job.Name)
                .SetTag("spreaders.failed_on", silo.Endpoint.ToString())
                .SetStatus(ActivityStatusCode.Error, cause);
            Telemetry.Retries.Add(1);
            retried();
            again.Enqueue(index);
        }
    }
}
