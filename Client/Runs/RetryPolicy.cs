using System.Diagnostics;
using Spreaders.Client.Connections;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Grains;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Silos;

namespace Spreaders.Client.Runs;

/// <summary>Repeats a call while silos die or Redis restarts. Every call to the grains is safe to repeat.</summary>
internal sealed class RetryPolicy(GrainConnection connection, Notices notices, CancellationToken cancellation)
{
    /// <summary>Longer than a cluster takes to get over the death of its silos.</summary>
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
        var outage = new Stopwatch();
        for (; ; await Task.Delay(TimeSpan.FromSeconds(1), cancellation))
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
            catch (Exception fault) when (!connection.IsEmbedded && Faults.MayBeGatewayShortage(fault, shortages))
            {
                shortages++;
            }
            catch (Exception fault) when (Faults.IsTransient(fault) && !cancellation.IsCancellationRequested)
            {
                var cause = Faults.Describe(fault);
                if (told.Add(Faults.CauseOf(fault)))
                {
                    notices.Warn($"{cause} Still trying.");
                }

                outage.Start();
                if (outage.Elapsed > Longest)
                {
                    throw new FailureException(
                        $"Gave up after {Longest.TotalMinutes} minutes. {cause} Then repeat the command to carry on."
                    );
                }
            }
        }
    }
}
