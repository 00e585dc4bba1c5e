using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Runs;

/// <summary>An order with its files read and checked, and its record as far as that is known before any work.</summary>
internal sealed record LoadedStudy(Network Network, StudyRecord Run, NodeAttributes? Attributes)
{
    /// <summary>Null for a ranking.</summary>
    public ChoiceLists? Lists { get; init; }

    public static LoadedStudy For(RunOrder order, Notices notices)
    {
        if (order.Choice is { } choice)
        {
            return choice.Load(order, notices);
        }

        var loaded = LoadedNetwork.For(order, notices);
        return new LoadedStudy(loaded.Network, loaded.Run, loaded.Attributes);
    }
}
