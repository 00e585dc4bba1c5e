using Spreaders.Client.Results;

namespace Spreaders.Client.Runs;

/// <summary>What an order means for its folder. Deciding touches no file and no grain.</summary>
internal abstract record FolderDecision
{
    /// <summary>Decides by <paramref name="asked"/>, which describes the order on its network.</summary>
    public static FolderDecision Of(FolderContents contents, RunRecord asked, RunOrder order, bool onCluster) =>
        contents switch
        {
            FolderContents.Unfinished(var ticket) => ForUnfinished(ticket, asked, order, onCluster),
            FolderContents.Finished finished => ForFinished(finished, asked, order),
            _ => new Start(Replaced: null),
        };

    private static FolderDecision ForUnfinished(Ticket ticket, RunRecord asked, RunOrder order, bool onCluster)
    {
        var isSame = ticket.Run.IsSameRunAs(asked);

        // A cluster cannot read an embedded silo's state. The reverse is no obstacle: a ticket names its cluster.
        var stateIsOutOfReach = onCluster && ticket.Cluster is null;
        if (isSame && !stateIsOutOfReach)
        {
            return new CarryOn(ticket);
        }

        if (order.Overwrite)
        {
            return new Start(ticket);
        }

        return isSame
            ? new Refuse(
                $"{order.Folder} holds this run, unfinished, from outside any cluster. "
                    + $"Carry on with 'spreaders resume {order.Folder}', or start afresh with --overwrite."
            )
            : AnotherRun(ticket.Run, isFinished: false, asked, order);
    }

    private static FolderDecision ForFinished(FolderContents.Finished finished, RunRecord asked, RunOrder order)
    {
        // New node attributes only need the files written again, and building on the run does that with no new runs.
        var hasNewAttributes = asked.Attributes is { } given && given.Hash != finished.Record.Attributes?.Hash;
        if (!finished.Record.IsSameRunAs(asked) || hasNewAttributes)
        {
            var asksForFewer = asked.Parameters.Runs < finished.Record.Parameters.Runs;
            var canBuildOn = finished.Record.WorkKey() == asked.WorkKey() && !asksForFewer;
            return order.Overwrite ? new Start(Replaced: null)
                : canBuildOn ? new BuildOn(finished.Record)
                : AnotherRun(finished.Record, isFinished: true, asked, order);
        }

        var isWantedAgain = order.Overwrite && !order.KeepIfSame;
        return finished.Damage is null && !isWantedAgain ? new Keep(finished.Record) : new Start(Replaced: null);
    }

    private static Refuse AnotherRun(RunRecord earlier, bool isFinished, RunRecord asked, RunOrder order)
    {
        var difference = earlier.Network.Hash == asked.Network.Hash ? "with other parameters" : "on another network";
        var (article, remedy) = isFinished ? ("a", "keep it") : ("an unfinished", "resume or cancel that run");
        return new Refuse(
            $"{order.Folder} holds {article} run {difference} ({earlier.Command}). "
                + $"Choose another --out and {remedy}, or replace it with --overwrite."
        );
    }

    /// <summary>Start from nothing, in place of an unfinished run if one is given.</summary>
    public sealed record Start(Ticket? Replaced) : FolderDecision;

    /// <summary>Carry on with the same run, unfinished.</summary>
    public sealed record CarryOn(Ticket Ticket) : FolderDecision;

    /// <summary>Go further with a finished run: more runs, more places or another measure.</summary>
    public sealed record BuildOn(RunRecord Record) : FolderDecision;

    /// <summary>The same run is finished, and nothing needs computing.</summary>
    public sealed record Keep(RunRecord Record) : FolderDecision;

    /// <summary>The order would destroy work, and --overwrite is not given.</summary>
    public sealed record Refuse(string Reason) : FolderDecision;
}
