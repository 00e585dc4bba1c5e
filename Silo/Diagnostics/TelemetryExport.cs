using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Spreaders.Grains;

namespace Spreaders.Silo.Diagnostics;

/// <summary>Exports spans and metrics over OTLP, where the standard OTEL_* variables ask for it.</summary>
internal sealed class TelemetryExport(TracerProvider? traces, MeterProvider? metrics) : IDisposable
{
    /// <summary>The most that a collector which is down can delay the end of a command.</summary>
    private const int FlushMilliseconds = 2000;

    public static TelemetryExport? Start(string service, string instance)
    {
        var (withTraces, withMetrics) = (IsWanted("TRACES"), IsWanted("METRICS"));
        return withTraces || withMetrics ? Start(service, instance, withTraces, withMetrics) : null;
    }

    // Shut down, not disposed: disposing would wait for a collector that is down all over again.
    public void Dispose() =>
        Task.WaitAll(
            [Task.Run(() => traces?.Shutdown(FlushMilliseconds)), Task.Run(() => metrics?.Shutdown(FlushMilliseconds))],
            FlushMilliseconds
        );

    private static TelemetryExport? Start(string service, string instance, bool withTraces, bool withMetrics)
    {
        // The variables come last, so that OTEL_SERVICE_NAME wins.
        var resource = ResourceBuilder
            .CreateEmpty()
            .AddService(service, serviceInstanceId: instance)
            .AddTelemetrySdk()
            .AddEnvironmentVariableDetector();
        try
        {
            return new TelemetryExport(
                withTraces
                    ? Sdk.CreateTracerProviderBuilder()
                        .SetResourceBuilder(resource)
                        .AddSource(Telemetry.Name)
                        .AddOtlpExporter()
                        .Build()
                    : null,
                withMetrics
                    ? Sdk.CreateMeterProviderBuilder()
                        .SetResourceBuilder(resource)
                        .AddMeter(Telemetry.Name)
                        .AddOtlpExporter()
                        .Build()
                    : null
            );
        }
        catch (Exception fault) when (fault is ArgumentException or FormatException or NotSupportedException)
        {
            Console.Error.WriteLine("warning: An OTEL_* variable is not valid, so nothing is exported.");
            return null;
        }
    }

    private static bool IsWanted(string signal) =>
        Variable($"{signal}_EXPORTER") is { } exporters
            ? exporters.Contains("otlp", StringComparison.OrdinalIgnoreCase)
            : (Variable("EXPORTER_OTLP_ENDPOINT") ?? Variable($"EXPORTER_OTLP_{signal}_ENDPOINT")) is not null;

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable($"OTEL_{name}") is { Length: > 0 } value ? value : null;
}
