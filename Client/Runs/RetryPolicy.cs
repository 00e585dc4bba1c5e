using System.Diagnostics;
using Spreaders.Client.Connections;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Runs;

/// <summary>Repeats a client's call while silos die or Redis restarts. Every call to the grains is safe to repeat.</summary>
internal sealed class RetryPolicy(GrainConnection connection, Notices notices, CancellationToken cancellation)
{
    private const int MostShortages = 10;

    private static readonly TimeSpan Longest = TimeSpan.FromMinutes(3);

    public Task With(Func<Task> call) =>
        With(async () =>
        {
            await call();
            return true;
        });

    public async Task<T> With<T>(Func<Task<T>> call)
    {
        var told = new HashSet<Faults.Cause>();
        var attempts = new Attempts();
        var shortages = 0;
        for (long? since = null; ; await Task.Delay(TimeSpan.FromSeconds(1), cancellation))
        {
            try
            {
                var result = await call().WaitAsync(cancellation);
                return connection.Failure is null ? result : throw new FailureException(connection.Failure);
            }
            catch (Exception) when (connection.Failure is not null)
            {
                throw new FailureException(connection.Failure);
            }
            catch (SiloFaultException fault)
            {
                if (!attempts.Allow(fault))
                {
                    throw new FailureException(attempts.Explain("transfer of the run's data", !connection.IsEmbedded));
                }
            }
            catch (Exception fault)
                when (!connection.IsEmbedded && Faults.IsOutOfMemory(fault) && ++shortages < MostShortages)
            {
                // A silo that only passes the call on can be short of memory for a moment, while a job fails there.
            }
            catch (Exception fault) when (Faults.MayPass(fault) && !cancellation.IsCancellationRequested)
            {
                var cause = Faults.Describe(fault);
                if (told.Add(Faults.CauseOf(fault)))
                {
                    notices.Warn($"{cause} Still trying.");
                }

                if (Stopwatch.GetElapsedTime(since ??= Stopwatch.GetTimestamp()) > Longest)
                {
                    throw new FailureException(
                        $"Gave up after {Longest.TotalMinutes} minutes. {cause} Then repeat the command to carry on."
                    );
                }
            }
        }
    }
}
