using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Core.Choosing;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Runs;

/// <summary>What "choose" asks for beside its parameters.</summary>
/// <param name="Goal">What the nodes are chosen for.</param>
/// <param name="Count">How many, or null only to judge the sets.</param>
/// <param name="Among">A file or a test of an attribute, as it was typed.</param>
/// <param name="Sets">The files of the user's own sets.</param>
internal sealed record ChoiceOrder(Goal Goal, NodeCount? Count, string? Among, IReadOnlyList<string> Sets)
{
    /// <summary>Reads the network and the lists of nodes, and refuses a question that has no answer.</summary>
    public LoadedStudy Load(RunOrder order, Notices notices)
    {
        var loaded = LoadedNetwork.For(order with { Source = NodeLists.Keeping(order.Source, Among) }, notices);
        var network = loaded.Network;

        // The order of the nodes that may be chosen has no meaning, so it must not make another choice of this one.
        int[]? among = Among is null ? null : [.. NodeLists.Among(Among, loaded, notices).Order()];
        var lists = new ChoiceLists(among, [.. Sets.Select(path => ReadSet(path, network, notices))]);
        var choice = new ChoiceRecord(loaded.Run)
        {
            FormatVersion = ResultJson.ChoiceFormatVersion,
            Goal = Goal,
            Count = Count?.Of(among?.Length ?? network.NodeCount, Among, notices),
            Among = among is null ? null : new NodeListRecord(Among!, among.Length),
            Sets = [.. Sets.Zip(lists.Sets, (path, set) => new NodeListRecord(path, set.Length))],
            ListsHash = Parcel.Of(lists).Hash,
        };

        // Whatever the silos would refuse is refused here, before any work.
        var options = choice.ToRequest(lists).Choice!.Options(choice.Parameters, lists);
        _ = new ChoiceProblem(network, choice.Parameters.EpidemicAt(0), options);
        choice = choice with { Command = ChoiceCommandText.Of(order.Source, choice) };
        return new LoadedStudy(network, choice, loaded.Attributes) { Lists = lists };
    }

    private static int[] ReadSet(string path, Network network, Notices notices)
    {
        const int Most = ChoiceOptions.MostNodes;
        var set = NodeLists.Read(path, network, notices);
        Require.Not(set.Length > Most, $"{path} has {Wording.Nodes(set.Length)}, but a set has at most {Most:N0}.");
        return set;
    }
}
