using System.Diagnostics;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Client.Words;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;
using Spreaders.Grains;

namespace Spreaders.Client.Runs;

/// <summary>An order's network, with run.json as far as it is known before any work.</summary>
internal sealed record LoadedNetwork(Network Network, RunRecord Run, NetworkFile? File)
{
    public NodeAttributes? Attributes => File?.Attributes;

    public static LoadedNetwork For(RunOrder order, Notices notices)
    {
        using var span = Telemetry.Source.StartActivity("load");
        var clock = Stopwatch.StartNew();
        if (order.Source is FileSource { Path: "-" } && !Console.IsInputRedirected)
        {
            notices.Tell("Reading the network from the keyboard; end it with Ctrl-D.");
        }

        var (network, notes, file) = order.Source.Load();
        var doubts = file?.Doubts ?? [];
        var parameters = order.TheoriesAreAll ? order.Parameters.WithTheoriesFor(network) : order.Parameters;
        parameters.RequireFit(network);
        var nonBacktracking = parameters.Process.Scale(network, null, default).NonBacktracking;
        var onEigenvalue = nonBacktracking is null
            ? EigenvalueText.Notes(network)
            : EigenvalueText.NonBacktrackingNotes(nonBacktracking);
        notes = [.. notes, .. onEigenvalue];
        if (order.PointsAreDefault && DefaultPoints.Adapt(parameters, network) is var (adapted, notice))
        {
            parameters = adapted;
            notes = [.. notes, notice];
        }

        notes.Except(doubts).ToList().ForEach(notices.Tell);
        doubts.ToList().ForEach(notices.Warn);
        parameters = parameters.On(network);
        var thresholds = Thresholds.Of(network, parameters.Epidemic);
        span?.SetTag("spreaders.nodes", network.NodeCount).SetTag("spreaders.edges", network.EdgeCount);
        var run = new RunRecord
        {
            Command = CommandLineText.Of(order.Source, parameters),
            Parameters = parameters,
            Network = new NetworkRecord(order.Source.Name, NetworkCodec.Hash(network), file?.Summary),
            Nodes = network.NodeCount,
            Edges = network.EdgeCount,
            LambdaMax = network.LargestEigenvalue,
            NonbacktrackingMax = nonBacktracking?.Value,
            ThresholdQuenched = thresholds.Quenched,
            ThresholdAnnealed = thresholds.Annealed,
            Attributes = file?.Attributes is { } attributes ? AttributesCsv.Describe(network, attributes) : null,
            Groups = file?.GroupedBy is { } name ? GroupsRecord.Of(name, file.Attributes!.Column(name, network)) : null,
            Notes = notes,
            Doubts = doubts,
            Timings = new Timings(clock.Elapsed.TotalSeconds, 0, 0),
        };
        return new LoadedNetwork(network, run, file);
    }
}
