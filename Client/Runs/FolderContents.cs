using Spreaders.Client.Legacy;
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

    /// <summary>Go further with a finished run: more runs, more places, another measure, or just its files.</summary>
    BuildOn,

    /// <summary>The same run is finished, and nothing needs computing.</summary>
    Keep,
}

/// <summary>What a result folder holds when an order arrives: an unfinished run, a finished one, or neither.</summary>
/// <remarks>If a file of the finished run has since been changed or removed, the damage says which.</remarks>
internal sealed record FolderContents(Ticket? Unfinished, StudyRecord? Finished = null, string? Damage = null)
{
    /// <summary>An unfinished run hides the results that it is about to replace.</summary>
    public static FolderContents Read(ResultFolder folder, bool overwrite)
    {
        var ticket = Readable(folder.Checkpoint.ReadTicket, overwrite);
        if (ticket is not null || Readable(folder.ReadOwnRecord, overwrite) is not { } record)
        {
            return new(ticket);
        }

        try
        {
            StudyOutput.Of(folder, record).RequireWhole();
            return new(null, record);
        }
        catch (InvalidInputException damage)
        {
            return new(null, record, damage.Message);
        }
    }

    /// <summary>Compares the folder's run with the one that is asked for. It touches no file and no grain.</summary>
    /// <exception cref="InvalidInputException">The order would destroy work, and --overwrite is not given.</exception>
    public FolderDecision Decide(StudyRecord asked, RunOrder order, bool onCluster)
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

        var (canBuildOn, hasNewFiles) = Finished is RunRecord finished && asked is RunRecord ranking
            ? (CanBuildOn(finished, ranking), HasNewFiles(finished, ranking))
            : (false, false);
        if (isSame && Finished is not null && !hasNewFiles)
        {
            return order.Overwrite && !order.KeepIfSame ? FolderDecision.Start
                : Damage is null ? FolderDecision.Keep
                : canBuildOn ? FolderDecision.BuildOn
                : FolderDecision.Start;
        }

        return order.Overwrite ? FolderDecision.Start
            : canBuildOn ? FolderDecision.BuildOn
            : throw new InvalidInputException(Refusal(earlier, asked, order));
    }

    private static bool CanBuildOn(RunRecord finished, RunRecord asked)
    {
        var asksForFewer = asked.Parameters.Runs < finished.Parameters.Runs;
        return finished.WorkKey() == asked.BuildingOn(finished).WorkKey() && !asksForFewer;
    }

    // Other attributes or groups only need the files written again, as damage does. Building on the run does that
    // with no new outbreaks.
    private static bool HasNewFiles(RunRecord finished, RunRecord asked)
    {
        var hasNewAttributes = asked.Attributes is { } given && given.Hash != finished.Attributes?.Hash;
        return hasNewAttributes || asked.Groups?.Attribute != finished.Groups?.Attribute;
    }

    private static string Difference(StudyRecord earlier, StudyRecord asked) =>
        (earlier, asked) switch
        {
            (RunRecord, ChoiceRecord) => "run that ranks the nodes",
            (ChoiceRecord, RunRecord) => "choice of nodes",
            _ when earlier.Whole.Hash != asked.Whole.Hash => $"{earlier.Noun} on another network",
            (RunRecord { Immune: null }, RunRecord { Immune: not null }) => "run with no immune nodes",
            (RunRecord { Immune: not null }, RunRecord { Immune: null }) => "run with immune nodes",
            (RunRecord one, RunRecord other) when one.Immune?.Hash != other.Immune?.Hash =>
                "run with other immune nodes",
            (ChoiceRecord one, ChoiceRecord other) when one.ListsHash != other.ListsHash =>
                "choice with other nodes in --set or --among",
            _ => $"{earlier.Noun} with other parameters",
        };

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

    private string Refusal(StudyRecord earlier, StudyRecord asked, RunOrder order)
    {
        if (Finished is not null && earlier.IsSameRunAs(asked))
        {
            return $"{order.Folder} holds this run as an earlier release made it, so attributes and groups cannot be "
                + "added without simulating again. Choose another --out and keep it, or replace it with --overwrite.";
        }

        var (article, remedy) = Unfinished is null ? ("a", "keep it") : ("an unfinished", "resume or cancel that run");
        return Unfinished is not null && earlier.IsSameRunAs(asked)
            ? $"{order.Folder} holds this {asked.Noun}, unfinished, from outside any cluster. "
                + $"Carry on with 'spreaders resume {order.Folder}', or start afresh with --overwrite."
            : $"{order.Folder} holds {article} {Difference(earlier, asked)} ({earlier.Command}). "
                + $"Choose another --out and {remedy}, or replace it with --overwrite.";
    }
}
