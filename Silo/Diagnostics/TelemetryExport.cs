using System.Reflection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Spreaders.Grains;

namespace Spreaders.Silo.Diagnostics;

/// <summary>Exports spans and metrics over OTLP, where the standard OTEL_* variables ask for it.</summary>
internal sealed class TelemetryExport(OpenTelemetrySdk sdk) : IDisposable
{
    /// <summary>The most that a collector which is down can delay the end of a command.</summary>
    private const int FlushMilliseconds = 2000;

    /// <summary>Starts to export, if wanted. The instance's id is <paramref name="role"/> and a random part.</summary>
    public static TelemetryExport? Start(string service, string role)
    {
        var isEnabled = !string.Equals(Variable("SDK_DISABLED"), "true", StringComparison.OrdinalIgnoreCase);
        var withTraces = isEnabled && IsWanted("TRACES");
        var withMetrics = isEnabled && IsWanted("METRICS");
        return withTraces || withMetrics ? Start(service, $"{role}-{Guid.NewGuid()}", withTraces, withMetrics) : null;
    }

    // The SDK is shut down and not disposed, since disposing would wait all over again for a collector that is down.
    public void Dispose()
    {
        var traces = Task.Run(() => sdk.TracerProvider.Shutdown(FlushMilliseconds));
        var metrics = Task.Run(() => sdk.MeterProvider.Shutdown(FlushMilliseconds));
        Task.WaitAll([traces, metrics], FlushMilliseconds);
    }

    private static TelemetryExport? Start(string service, string instance, bool withTraces, bool withMetrics)
    {
        var version = typeof(TelemetryExport).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();

        // The environment comes last, so that OTEL_SERVICE_NAME and the like override these defaults.
        void Describe(ResourceBuilder resource) =>
            resource
                .Clear()
                .AddService(service, serviceVersion: version?.InformationalVersion, serviceInstanceId: instance)
                .AddTelemetrySdk()
                .AddEnvironmentVariableDetector();

        // Only UseOtlpExporter reads each signal's own variables. It turns all signals on, and even one with no source
        // sends empty requests, so the providers that are not wanted are taken out again.
        void Configure(IOpenTelemetryBuilder builder)
        {
            builder
                .ConfigureResource(Describe)
                .WithTracing(traces => traces.AddSource(Telemetry.Name))
                .WithMetrics(metrics => metrics.AddMeter(Telemetry.Name))
                .UseOtlpExporter();
            builder.Services.RemoveAll<LoggerProvider>();
            if (!withTraces || !withMetrics)
            {
                builder.Services.RemoveAll(withTraces ? typeof(MeterProvider) : typeof(TracerProvider));
            }
        }

        try
        {
            return new TelemetryExport(OpenTelemetrySdk.Create(Configure));
        }
        catch (Exception fault)
            when (fault is ArgumentException or FormatException or NotSupportedException or InvalidOperationException)
        {
            Console.Error.WriteLine(
                "warning: An OTEL_* variable is not valid, so nothing is exported. Headers are written as a=1,b=2."
            );
            return null;
        }
    }

    private static bool IsWanted(string signal)
    {
        // A signal's own variable overrides the one for all signals.
        string NameOf(string option) =>
            $"EXPORTER_OTLP_{(Variable($"EXPORTER_OTLP_{signal}_{option}") is null ? "" : $"{signal}_")}{option}";
        var exporters = Variable($"{signal}_EXPORTER")?.ToLowerInvariant().Split(',', StringSplitOptions.TrimEntries);
        var endpoint = Variable(NameOf("ENDPOINT"));
        return (exporters, endpoint, Variable(NameOf("PROTOCOL"))) switch
        {
            (["none"], _, _) or (null, null, _) => false,
            (not null, _, _) when !exporters.Contains("otlp") => Refuse($"{signal}_EXPORTER", "otlp or none"),
            (_, not null, _) when !IsWebAddress(endpoint) =>
                Refuse(NameOf("ENDPOINT"), "a URL that starts with http:// or https://"),
            (_, _, null or "grpc" or "http/protobuf") => true,
            _ => Refuse(NameOf("PROTOCOL"), "grpc or http/protobuf"),
        };

        // The library would fall back on its defaults in silence. Values are not echoed: a URL may hold a secret.
        bool Refuse(string name, string allowed)
        {
            var data = signal.ToLowerInvariant();
            Console.Error.WriteLine($"warning: OTEL_{name} must be {allowed}, so no {data} are exported.");
            return false;
        }
    }

    private static bool IsWebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https";

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable($"OTEL_{name}")?.Trim() is { Length: > 0 } value ? value : null;
}
