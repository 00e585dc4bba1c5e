using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Runs;

/// <summary>What an order means for its folder.</summary>
internal enum FolderDecision
{
    /// <summary>Start from nothing, in place of any run that the folder holds.</summary>
    Start,

    /// <summary>Carry on with the same run, which is unfinished.</summary>
    CarryOn,

    /// <summary>Go further with a finished run: more runs, more places or another measure.</summary>
    BuildOn,

    /// <summary>The same run is finished, and nothing needs computing.</summary>
    Keep,
}

/// <summary>What a result folder holds when an order arrives: an unfinished run, a finished one, or neither.</summary>
/// <remarks>If a file of the finished run has since been changed or removed, the damage says which.</remarks>
internal sealed record FolderContents(Ticket? Unfinished, RunRecord? Finished = null, string? Damage = null)
{
    /// <summary>An unfinished run hides the results that it is about to replace.</summary>
    public static FolderContents Read(ResultFolder folder, bool overwrite)
    {
        var ticket = Readable(folder.Checkpoint.ReadTicket, overwrite);
        if (ticket is not null || Readable(folder.ReadRecord, overwrite) is not { } record)
        {
            return new(ticket);
        }

        try
        {
            folder.RequireWhole(record);
            return new(null, record);
        }
        catch (InvalidInputException damage)
        {
            return new(null, record, damage.Message);
        }
    }

    /// <summary>Compares the folder's run with the one that is asked for. It touches no file and no grain.</summary>
    /// <exception cref="InvalidInputException">The order would destroy work, and --overwrite is not given.</exception>
    public FolderDecision Decide(RunRecord asked, RunOrder order, bool onCluster)
    {
        if ((Unfinished?.Run ?? Finished) is not { } earlier)
        {
            return FolderDecision.Start;
        }

        var isSame = earlier.IsSameRunAs(asked);

        // A cluster cannot read an embedded silo's state. The reverse is no obstacle: a ticket names its cluster.
        if (isSame && Unfinished is not null && (Unfinished.Cluster is not null || !onCluster))
        {
            return FolderDecision.CarryOn;
        }

        // New node attributes only need the files written again, and building on the run does that with no new runs.
        var hasNewAttributes = asked.Attributes is { } given && given.Hash != earlier.Attributes?.Hash;
        if (isSame && Finished is not null && !hasNewAttributes)
        {
            var isWantedAgain = order.Overwrite && !order.KeepIfSame;
            return Damage is null && !isWantedAgain ? FolderDecision.Keep : FolderDecision.Start;
        }

        if (order.Overwrite)
        {
            return FolderDecision.Start;
        }

        var asksForFewer = asked.Parameters.Runs < earlier.Parameters.Runs;
        var canBuildOn = Finished?.WorkKey() == asked.WorkKey() && !asksForFewer;
        return canBuildOn ? FolderDecision.BuildOn : throw new InvalidInputException(Refusal(earlier, asked, order));
    }

    // What cannot be read may still be overwritten.
    private static T? Readable<T>(Func<T?> read, bool overwrite)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InvalidInputException) when (overwrite)
        {
            return null;
        }
    }

    private string Refusal(RunRecord earlier, RunRecord asked, RunOrder order)
    {
        var difference = earlier.Network.Hash == asked.Network.Hash ? "with other parameters" : "on another network";
        var (article, remedy) = Unfinished is null ? ("a", "keep it") : ("an unfinished", "resume or cancel that run");
        return Unfinished is not null && earlier.IsSameRunAs(asked)
            ? $"{order.Folder} holds this run, unfinished, from outside any cluster. "
                + $"Carry on with 'spreaders resume {order.Folder}', or start afresh with --overwrite."
            : $"{order.Folder} holds {article} run {difference} ({earlier.Command}). "
                + $"Choose another --out and {remedy}, or replace it with --overwrite.";
    }
}
