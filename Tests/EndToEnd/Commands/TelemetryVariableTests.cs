namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>The standard OTEL_* variables.</summary>
[LongSuite]
public sealed class TelemetryVariableTests : ScratchTests
{
    private const string Run = "run web.txt --runs 100 --theory none --no-report --quiet --overwrite";

    [Fact]
    public async Task ASignalsOwnVariablesWinAndEachProcessIsItsOwnInstance()
    {
        using var special = new TraceCollector(Here);
        using var general = new TraceCollector(Here);
        Set("EXPORTER_OTLP_PROTOCOL", "grpc");
        Set("EXPORTER_OTLP_HEADERS", "x-key=general");
        Set("EXPORTER_OTLP_TRACES_ENDPOINT", $"{special.Address}own/traces");
        Set("EXPORTER_OTLP_TRACES_HEADERS", "x-key=special");
        Set("EXPORTER_OTLP_TRACES_PROTOCOL", "http/protobuf");
        Set("EXPORTER_OTLP_METRICS_PROTOCOL", "http/protobuf");
        Set("RESOURCE_ATTRIBUTES", "team=net%20lab");

        await Here.Run(Run);

        Assert.Contains(special.Spans, span => span.Name == "batch");
        Assert.Contains("spreaders.avalanches", general.Metrics);
        Assert.All(special.Requests, one => Assert.Equal(("/own/traces", "special"), (one.Path, one.Headers["x-key"])));
        Assert.All(general.Requests, one => Assert.Equal(("/v1/metrics", "general"), (one.Path, one.Headers["x-key"])));
        var first = special.Requests.First().Resource;
        Assert.Equal(first, general.Requests.First().Resource);
        Assert.Equal(("spreaders", "net lab"), (first["service.name"], first["team"]));
        Assert.Equal((await Here.Run("--version")).Output.Trim(), first["service.version"]);

        special.Requests.Clear();
        general.Requests.Clear();
        Set("SERVICE_NAME", "mine");
        Set("TRACES_EXPORTER", "none");
        await Here.Run(Run);

        Assert.Empty(special.Requests);
        Assert.Equal("mine", general.Requests.First().Resource["service.name"]);
        Assert.NotEqual(first["service.instance.id"], general.Requests.First().Resource["service.instance.id"]);
    }

    [Theory]
    [InlineData("SDK_DISABLED", "TRUE", "", "")]
    [InlineData("METRICS_EXPORTER", "prometheus", "/v1/traces", "OTEL_METRICS_EXPORTER must be otlp or none")]
    [InlineData("EXPORTER_OTLP_TRACES_PROTOCOL", "http/json", "/v1/metrics", "TRACES_PROTOCOL must be grpc or")]
    public async Task WhatIsOffOrNotValidIsNotSent(string name, string value, string paths, string warning)
    {
        using var collector = new TraceCollector(Here);
        Set(name, value);

        var run = await Here.Run(Run);

        Assert.Equal(paths, string.Concat(collector.Requests.Select(one => one.Path).Distinct()));
        Assert.Matches(warning == "" ? "^$" : $"^warning: .*{warning}.*\n$", run.Errors);
    }

    private void Set(string name, string value) => Here.Variables[$"OTEL_{name}"] = value;
}
