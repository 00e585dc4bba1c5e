using System.Security.Cryptography;
using System.Text.Json;
using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats.Lists;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Runs;

/// <summary>The nodes of --immune, and the network that they leave.</summary>
/// <remarks>
/// An immune node neither catches nor passes on anything, so outbreaks are exactly those of the network without it.
/// The grains are given that network, and the values that must not follow it: p, and the size of a major outbreak.
/// </remarks>
internal sealed class Immunity
{
    /// <summary>Enough to recognise a list by, without swelling run.json.</summary>
    private const int MostNamed = 10;

    private readonly string path;
    private readonly Network whole;
    private readonly NodeList list;

    /// <exception cref="InvalidInputException">The list is faulty, or leaves nothing to rank.</exception>
    public Immunity(string path, Network whole)
    {
        this.path = path;
        this.whole = whole;
        list = NodeLists.Read(path, whole);
        Require.That(
            list.Nodes.Length < whole.NodeCount,
            $"{path} names all {Wording.Nodes(whole.NodeCount)} of the network, so no spreader is left to rank. "
                + "List only those that are immune."
        );
        Left = Subnetwork.Without(whole, list.Nodes);
        Require.That(
            Left.EdgeCount > 0,
            $"Every contact involves an immune node of {path}, so no outbreak gets beyond its first node, and there "
                + "are no spreaders to rank. That needs no simulation."
        );
    }

    public Network Left { get; }

    public IReadOnlyList<string> Doubts => list.Doubts;

    /// <summary>Fixes the default size of a major outbreak at the whole network's.</summary>
    public RunParameters Fix(RunParameters parameters) =>
        parameters.Runs is not null && parameters.Measures.Contains(Measure.Major)
            ? parameters with { Major = parameters.SetupAt(0, whole).MajorSize }
            : parameters;

    /// <summary>Holds all that is needed of the whole network, which a resumed run does not have.</summary>
    public ImmuneRecord Describe(RunParameters parameters)
    {
        var scale = parameters.Process.Scale(whole, null, default);
        var labels = JsonSerializer.SerializeToUtf8Bytes(list.Nodes.Order().Select(whole.Label));

        // The heaviest edge may be gone, and with it a limit on p that still holds for the whole network.
        var threshold = parameters.Process.Scale(Left, null, default).Threshold;
        var isInReach = threshold <= parameters.Epidemic.Time.MostP(whole);
        return new ImmuneRecord
        {
            Source = path,
            Count = list.Nodes.Length,
            FirstNodes = [.. list.Nodes.Take(MostNamed).Select(whole.Label)],
            Hash = Convert.ToHexStringLower(SHA256.HashData(labels)),
            Whole = new WholeNetwork(whole.NodeCount, whole.EdgeCount, NetworkCodec.Hash(whole)),
            Lambda = parameters.Lambda ?? Array.ConvertAll(parameters.P, scale.Lambda),
            Threshold = isInReach ? new ThresholdLeft(threshold!.Value, scale.Lambda(threshold.Value)) : null,
        };
    }
}
