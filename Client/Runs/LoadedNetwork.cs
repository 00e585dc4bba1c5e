using System.Diagnostics;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;
using Spreaders.Grains;

namespace Spreaders.Client.Runs;

/// <summary>An order's network, with run.json as far as it is known before any work.</summary>
/// <remarks>The network is the one that outbreaks run on, so it lacks any immune nodes.</remarks>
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
        var immunity = order.Immune is { } list ? new Immunity(list, network) : null;
        var left = immunity?.Left ?? network;
        string[] doubts = [.. file?.Doubts ?? [], .. immunity?.Doubts ?? []];
        var parameters = order.TheoriesAreAll ? order.Parameters.WithTheoriesFor(network) : order.Parameters;
        parameters.RequireFit(network);
        var nonBacktracking = parameters.Process.Scale(network, null, default).NonBacktracking;
        notes = [.. notes, .. immunity?.Doubts ?? [], .. OnEigenvalue(network, parameters)];
        if (immunity is not null)
        {
            notes = [.. notes, .. OnEigenvalue(left, parameters).Select(note => $"For the λ left: {note}")];
        }

        if (order.PointsAreDefault && DefaultPoints.Adapt(parameters, network) is var (adapted, notice))
        {
            parameters = adapted;
            notes = [.. notes, notice];
        }

        notes.Except(doubts).ToList().ForEach(notices.Tell);
        doubts.ToList().ForEach(notices.Warn);
        parameters = parameters.On(network);
        span?.SetTag("spreaders.nodes", left.NodeCount).SetTag("spreaders.edges", left.EdgeCount);
        var thresholds = Thresholds.Of(network, parameters.Epidemic);
        var run = new RunRecord
        {
            Command = CommandLineText.Of(order.Source, parameters, order.Immune),
            Parameters = immunity?.Fix(parameters) ?? parameters,
            Network = new NetworkRecord(order.Source.Name, NetworkCodec.Hash(left), file?.Summary),
            Nodes = left.NodeCount,
            Edges = left.EdgeCount,
            Immune = immunity?.Describe(parameters),
            LambdaMax = network.LargestEigenvalue,
            NonbacktrackingMax = nonBacktracking?.Value,
            ThresholdQuenched = thresholds.Quenched,
            ThresholdAnnealed = Thresholds.AnnealedOf(left, parameters.Epidemic),
            Attributes = file?.Attributes is { } attributes ? AttributesCsv.Describe(left, attributes) : null,
            Groups = file?.GroupedBy is { } name ? GroupsRecord.Of(name, file.Attributes!.Column(name, left)) : null,
            Notes = notes,
            Doubts = doubts,
            Timings = new Timings(clock.Elapsed.TotalSeconds, 0, 0),
        };
        Require.That(run.Groups is not { Count: 0 }, "All nodes that are in a group are immune. Leave out --group-by.");
        return new LoadedNetwork(left, run, file);
    }

    private static IEnumerable<string> OnEigenvalue(Network network, RunParameters parameters) =>
        parameters.Process.Scale(network, null, default).NonBacktracking is { } radius
            ? EigenvalueText.NonBacktrackingNotes(radius)
            : EigenvalueText.Notes(network);
}
