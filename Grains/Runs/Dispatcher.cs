using System.Diagnostics;
using Spreaders.Core;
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
    private const int SlotsPerThread = 2;

    /// <summary>The time between checkpoints, and between looks for new silos and for jobs to retry.</summary>
    private static readonly TimeSpan Beat = TimeSpan.FromSeconds(1);

    // Shorter waits are usual while silos start or move grains, so the user is not told of them.
    private static readonly TimeSpan NotableWaitForSilos = 10 * Beat;
    private static readonly TimeSpan NotableOutage = 3 * Beat;

    /// <summary>How long one job may keep meeting faults of the cluster before the run gives up.</summary>
    private static readonly TimeSpan LongestOutage = TimeSpan.FromMinutes(15);

    private readonly Dictionary<SiloAddress, int> openSlots = [];
    private readonly List<Task> running = [];
    private readonly Queue<long> again = new();
    private readonly Dictionary<long, (long Since, string Cause)> outages = [];
    private readonly Dictionary<long, Attempts> attempts = [];
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Dictionary<SiloAddress, int> threads = [];
    private long lastHadSilos = Stopwatch.GetTimestamp();
    private long next;
    private long left = stage.Count - done.CountIn(0, stage.Count);

    public int Silos => threads.Count;

    /// <summary>What has been holding a job up for more than a few seconds.</summary>
    public string? Trouble =>
        Silos == 0 && Stopwatch.GetElapsedTime(lastHadSilos) > NotableWaitForSilos
            ? "No silo is ready for work. Start one of this release or a later one."
            : outages.Values.FirstOrDefault(job => Stopwatch.GetElapsedTime(job.Since) > NotableOutage).Cause;

    /// <summary>Returns when every job is done. Calls <paramref name="checkpoint"/> about once a second.</summary>
    /// <exception cref="FailureException">A job cannot be done on any silo.</exception>
    /// <exception cref="LostDataException">A job needs something that the store has lost.</exception>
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

            // If jobs are left, this throws the fault or cancellation that ended the stage.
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
        threads = await workers.Threads(Beat);
        lastHadSilos = Silos > 0 ? Stopwatch.GetTimestamp() : lastHadSilos;

        // Every silo gets a slot before any gets another, so that a stage of few jobs is spread over all of them.
        var silos = threads.Keys.Select(silo => (Silo: silo, Slots: Allowed(silo))).ToList();
        for (var slot = 1; silos.Count > 0 && HasJob(); slot++)
        {
            silos.RemoveAll(one => slot > one.Slots);
            foreach (var (silo, _) in silos.Where(one => openSlots.GetValueOrDefault(one.Silo) < slot))
            {
                running.Add(Slot(silo));
            }
        }
    }

    private int Allowed(SiloAddress silo) =>
        workers.Health.Slots(silo, SlotsPerThread * threads.GetValueOrDefault(silo), threads.Keys);

    private bool HasJob()
    {
        next = done.FirstMissing(next);
        return !ended.Task.IsCompleted && (again.Count > 0 || next < stage.Count);
    }

    private async Task Slot(SiloAddress silo)
    {
        openSlots[silo] = openSlots.GetValueOrDefault(silo) + 1;
        Workers.PlaceOn(silo);
        try
        {
            var goesOn = true;
            while (goesOn && workers.IsActive(silo) && openSlots[silo] <= Allowed(silo) && HasJob())
            {
                goesOn = await Follow(again.Count > 0 ? again.Dequeue() : next++, silo);
            }
        }
        catch (Exception fault)
        {
            ended.TrySetException(fault);
        }

        // After an outage the slot stays closed until the next beat, which is the pause between retries.
        openSlots[silo]--;
    }

    /// <summary>Polls a job, also after it has failed and moved to another silo. False closes the slot.</summary>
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
            catch (Exception fault) when (Faults.IsTransient(fault))
            {
                OnOutage(index, job, silo, Faults.Describe(fault));
                return false;
            }
            catch (Exception fault) when (Faults.IsJobFailure(fault))
            {
                // The job's grain could not even start, so it has not moved. Another silo's slot may start it.
                OnFault(index, job, new SiloFaultException(Faults.Describe(fault)) { Silo = silo, Candidates = Silos });
                again.Enqueue(index);
                return false;
            }
        }

        await job.Stop().IgnoringFaults();
        return false;
    }

    private void Finish(long index, SiloAddress silo)
    {
        // A job that was tried before may have ended on another silo, so it says nothing of this one's health.
        if (!attempts.Remove(index))
        {
            workers.Health.Succeeded(silo);
        }

        done.Add(index, 1);
        left--;
        if (left == 0)
        {
            ended.TrySetResult();
        }
    }

    private void OnFault(long index, Job job, SiloFaultException fault)
    {
        workers.Health.Failed(fault.Silo);
        attempts.TryAdd(index, new Attempts());
        if (!attempts[index].Allow(fault))
        {
            ended.TrySetException(new FailureException(attempts[index].Explain(job.Name, workers.IsCluster)));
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
            var minutes = LongestOutage.TotalMinutes;
            ended.TrySetException(new FailureException($"The {job.Name} was held up for {minutes} minutes: {cause}"));
        }
        else if (!ended.Task.IsCompleted)
        {
            retried(job, silo, cause);
            again.Enqueue(index);
        }
    }
}
