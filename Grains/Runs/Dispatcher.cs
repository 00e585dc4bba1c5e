using System.Diagnostics;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Silos;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Runs;

/// <summary>Keeps every silo busy with the jobs of a stage, and retries those that fail.</summary>
/// <remarks>
/// A silo has two slots a thread, so its next job is always waiting. A slot takes a job when its last is done, which
/// gives faster silos more. All of this runs on the run grain's scheduler, one step at a time, so nothing is locked.
/// </remarks>
internal sealed class Dispatcher(Stage stage, RangeSet done, Workers workers, Action<Job, SiloAddress, string> retried)
{
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    /// <summary>How long one job may keep meeting faults of the cluster before the run gives up.</summary>
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(15);

    private readonly Dictionary<SiloAddress, int> slots = [];
    private readonly List<Task> running = [];
    private readonly Queue<long> again = new();
    private readonly Dictionary<long, (long Since, string Cause)> outages = [];
    private readonly Dictionary<long, Attempts> attempts = [];
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Dictionary<SiloAddress, int> offered = [];
    private long lastServed = Stopwatch.GetTimestamp();
    private long next;
    private long left = stage.Count - done.CountIn(0, stage.Count);

    public int Silos => offered.Count;

    /// <summary>What has been holding a job up for more than a few seconds.</summary>
    public string? Trouble =>
        Silos == 0 && Stopwatch.GetElapsedTime(lastServed) > 10 * Beat
            ? "No silo is ready for work. Start one of this release or a later one."
            : outages.Values.FirstOrDefault(job => Stopwatch.GetElapsedTime(job.Since) > 3 * Beat).Cause;

    /// <summary>Returns when every job is done. Calls <paramref name="checkpoint"/> about once a second.</summary>
    /// <exception cref="GivingUpException">A job cannot be done.</exception>
    /// <exception cref="KeyNotFoundException">A job needs something that the store has lost.</exception>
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
        offered = (await workers.Newest(Beat)).ToDictionary(one => one.Silo, one => 2 * one.Info.Threads);
        lastServed = Silos > 0 ? Stopwatch.GetTimestamp() : lastServed;

        // Round by round, so that a stage of few jobs is spread over all silos.
        var silos = offered.Keys.Select(silo => (Silo: silo, Slots: Allowed(silo))).ToList();
        for (var round = 1; silos.Count > 0 && HasJob(); round++)
        {
            silos.RemoveAll(one => round > one.Slots);
            foreach (var (silo, _) in silos.Where(one => slots.GetValueOrDefault(one.Silo) < round))
            {
                running.Add(Slot(silo));
            }
        }
    }

    private int Allowed(SiloAddress silo) => workers.Health.Slots(silo, offered.GetValueOrDefault(silo), offered.Keys);

    private bool HasJob() =>
        !ended.Task.IsCompleted && (again.Count > 0 || (next = done.FirstMissing(next)) < stage.Count);

    private async Task Slot(SiloAddress silo)
    {
        slots[silo] = slots.GetValueOrDefault(silo) + 1;
        Workers.PlaceOn(silo);
        try
        {
            var goesOn = true;
            while (goesOn && workers.IsActive(silo) && slots[silo] <= Allowed(silo) && HasJob())
            {
                goesOn = await Follow(again.Count > 0 ? again.Dequeue() : next++, silo);
            }
        }
        catch (Exception fault)
        {
            ended.TrySetException(fault);
        }

        // After an outage the slot stays closed until the next beat, which is the pause between retries.
        slots[silo]--;
    }

    // A job that fails on a silo moves to the next by itself, and its slot stays with it.
    private async Task<bool> Follow(long index, SiloAddress silo)
    {
        var job = stage[index];
        while (!ended.Task.IsCompleted)
        {
            try
            {
                var isDone = await job.Advance();
                outages.Remove(index);
                if (isDone)
                {
                    Finish(index, silo);
                    return true;
                }
            }
            catch (SiloFaultException fault)
            {
                OnFault(index, job, fault);
            }
            catch (Exception fault) when (Faults.MayPass(fault))
            {
                OnOutage(index, job, silo, Faults.Describe(fault));
                return false;
            }
            catch (Exception fault) when (Migration.IsOfWork(fault))
            {
                // The job's grain could not even start, so it has not moved. Another silo's slot may start it.
                OnFault(index, job, new SiloFaultException(Faults.Describe(fault)) { Silo = silo, Candidates = Silos });
                again.Enqueue(index);
                return false;
            }
        }

        await job.Stop()
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        return false;
    }

    private void Finish(long index, SiloAddress silo)
    {
        // A job that has moved says nothing of the silo that it was given to.
        if (!attempts.Remove(index))
        {
            workers.Health.Succeeded(silo);
        }

        done.Add(index, 1);
        if (--left == 0)
        {
            ended.TrySetResult();
        }
    }

    private void OnFault(long index, Job job, SiloFaultException fault)
    {
        workers.Health.Failed(fault.Silo);
        var tried = attempts[index] = attempts.GetValueOrDefault(index) ?? new Attempts();
        if (!tried.Allow(fault))
        {
            ended.TrySetException(new GivingUpException(tried.Explain(job.Name, workers.IsCluster)));
        }
        else if (!ended.Task.IsCompleted)
        {
            retried(job, fault.Silo, fault.Message);
        }
    }

    private void OnOutage(long index, Job job, SiloAddress silo, string cause)
    {
        workers.Health.Failed(silo);
        attempts.TryAdd(index, new Attempts());
        var since = outages.TryGetValue(index, out var outage) ? outage.Since : Stopwatch.GetTimestamp();
        outages[index] = (since, cause);
        if (Stopwatch.GetElapsedTime(since) > LongestOutage)
        {
            ended.TrySetException(
                new GivingUpException($"The {job.Name} was held up for {LongestOutage.TotalMinutes} minutes: {cause}")
            );
        }
        else if (!ended.Task.IsCompleted)
        {
            retried(job, silo, cause);
            again.Enqueue(index);
        }
    }
}
