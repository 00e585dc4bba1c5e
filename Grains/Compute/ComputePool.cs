using System.Diagnostics;
using Microsoft.Extensions.Hosting;

namespace Spreaders.Grains.Compute;

/// <summary>The silo's bounded set of dedicated threads. All heavy work runs here.</summary>
/// <remarks>
/// On the shared thread pool it would starve Orleans' probes and get a healthy silo evicted. The owner that has had
/// the least thread time goes next, so that runs share a silo evenly whatever the size of their batches.
/// </remarks>
internal sealed class ComputePool : IDisposable
{
    /// <summary>The most thread time that an owner is owed after a pause. More would shut the others out.</summary>
    private const double MostSecondsOwed = 2;

    /// <summary>After this long with no work, a thread drops its kernel and an owner is forgotten.</summary>
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(10);

    private readonly Dictionary<string, Owner> owners = [];
    private readonly CancellationTokenSource stopping;

    public ComputePool(WorkerSettings settings, IHostApplicationLifetime lifetime)
    {
        stopping = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
        for (var number = 0; number < settings.Threads; number++)
        {
            new Thread(Serve) { IsBackground = true, Name = $"compute {number}" }.UnsafeStart();
        }
    }

    /// <summary>Queues a job's work. Its key starts with its owner: its run or, for a solver, its network.</summary>
    public Task<T> Run<T>(Grain job, Func<KernelCache, CancellationToken, T> work, CancellationToken cancellation) =>
        Run(job.GetPrimaryKeyString().Split('/')[0], work, cancellation);

    /// <summary>Queues an owner's work. The token that the work gets is also cancelled when the silo stops.</summary>
    public async Task<T> Run<T>(
        string owner,
        Func<KernelCache, CancellationToken, T> work,
        CancellationToken cancellation
    )
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, stopping.Token);
        var token = either.Token;
        Enqueue(owner, kernels =>
        {
            try
            {
                token.ThrowIfCancellationRequested();
                result.TrySetResult(work(kernels, token));
            }
            catch (Exception fault)
            {
                // A kernel that has thrown holds half an avalanche.
                kernels.Clear();
                result.TrySetException(fault);
            }
        });
        return await result.Task.WaitAsync(token);
    }

    public void Dispose()
    {
        stopping.Cancel();
        lock (owners)
        {
            Monitor.PulseAll(owners);
        }
    }

    private void Enqueue(string name, Action<KernelCache> work)
    {
        lock (owners)
        {
            owners.TryAdd(name, new Owner());
            var owner = owners[name];
            var others = owners.Values.Where(other => other != owner && other.Queue.Count > 0);
            var leastServed = others.Min(other => (double?)other.Seconds) ?? 0;
            owner.Seconds = Math.Max(owner.Seconds, leastServed - MostSecondsOwed);
            owner.Queue.Enqueue(work);
            Monitor.Pulse(owners);
        }
    }

    private void Serve()
    {
        var kernels = new KernelCache();
        while (!stopping.IsCancellationRequested)
        {
            ServeOne(kernels);
        }
    }

    // A method of its own, so that an idle thread's stack holds no reference to the last job's network.
    private void ServeOne(KernelCache kernels)
    {
        Owner? owner;
        Action<KernelCache> work;
        lock (owners)
        {
            owner = owners.Values.Where(one => one.Queue.Count > 0).MinBy(one => one.Seconds);
            foreach (var (name, _) in owners.Where(one => one.Value.IsGone))
            {
                owners.Remove(name);
            }

            if (owner is null)
            {
                if (!Monitor.Wait(owners, Idle))
                {
                    kernels.Clear();
                }

                return;
            }

            work = owner.Queue.Dequeue();
            owner.Running++;
        }

        var started = Stopwatch.GetTimestamp();
        work(kernels);
        lock (owners)
        {
            owner.Seconds += Stopwatch.GetElapsedTime(started).TotalSeconds;
            owner.Running -= 1;
            owner.LastServed = Stopwatch.GetTimestamp();
        }
    }

    private sealed class Owner
    {
        public Queue<Action<KernelCache>> Queue { get; } = new();

        public double Seconds { get; set; }

        public int Running { get; set; }

        public long LastServed { get; set; }

        public bool IsGone => Queue.Count + Running == 0 && Stopwatch.GetElapsedTime(LastServed) > Idle;
    }
}
