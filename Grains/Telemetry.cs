using System.Diagnostics;
using System.Diagnostics.Metrics;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains;

/// <summary>The product's spans and metrics. They cost next to nothing until something listens.</summary>
/// <remarks>
/// Spans are joined by the trace context stored in the run, not by Orleans' propagation: that survives a crash, and
/// keeps polling and housekeeping out of the trace.
/// </remarks>
internal static class Telemetry
{
    public const string Name = "Spreaders";

    public static ActivitySource Source { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    public static Counter<long> Avalanches { get; } = Meter.CreateCounter<long>("spreaders.avalanches", "{avalanche}");

    public static Counter<long> Infections { get; } = Meter.CreateCounter<long>("spreaders.infections", "{infection}");

    public static Counter<long> BatchesDone { get; } = Meter.CreateCounter<long>("spreaders.batches.done", "{batch}");

    public static Counter<long> Retries { get; } = Meter.CreateCounter<long>("spreaders.retries", "{retry}");

    private static Gauge<long> BatchesLeft { get; } = Meter.CreateGauge<long>("spreaders.batches.left", "{batch}");

    private static Gauge<double> TimeLeft { get; } = Meter.CreateGauge<double>("spreaders.time_left", "s");

    /// <summary>Starts a span of a run on a silo.</summary>
    public static Activity? Start(string name, string? traceParent, SiloAddress silo)
    {
        Activity.Current = null;
        var span = ActivityContext.TryParse(traceParent, null, isRemote: true, out var parent)
            ? Source.StartActivity(name, ActivityKind.Internal, parent)
            : Source.StartActivity(name);
        return span?.SetTag("spreaders.silo", silo.Endpoint.ToString());
    }

    /// <summary>Starts the span of a job at one p.</summary>
    public static Activity? StartSpan(this Grain job, string name, string? traceParent, double p) =>
        Start(name, traceParent, job.GrainContext.Address.SiloAddress!)?.SetTag("spreaders.p", p);

    public static void RecordProgress(Guid run, RunStatus status)
    {
        var tag = KeyValuePair.Create<string, object?>("spreaders.run", run.ToString("N"));
        BatchesLeft.Record(status.Batches - status.BatchesDone, tag);
        if (status.SecondsLeft is { } seconds)
        {
            TimeLeft.Record(seconds, tag);
        }
    }
}
