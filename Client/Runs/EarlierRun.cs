using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Runs;

/// <summary>What a folder already holds, and whether an order may carry on with it or replace it.</summary>
internal static class EarlierRun
{
    public static Ticket? Unfinished(ResultFolder folder, RunOrder order) => Read(folder.Checkpoint.ReadTicket, order);

    /// <summary>The record of the same run, if it is complete and is to be kept.</summary>
    public static RunRecord? Finished(ResultFolder folder, RunRecord asked, RunOrder order)
    {
        if (Read(folder.ReadRecord, order) is not { } finished)
        {
            return null;
        }

        if (!order.Overwrite)
        {
            RequireSame(finished, asked, order);
        }

        return (!order.Overwrite || order.KeepIfSame) && finished.IsSameRunAs(asked) && folder.HasAllFiles
            ? finished
            : null;
    }

    // What cannot be read may still be overwritten.
    private static T? Read<T>(Func<T?> read, RunOrder order)
        where T : class
    {
        try
        {
            return read();
        }
        catch (InvalidInputException) when (order.Overwrite)
        {
            return null;
        }
    }

    public static void RequireSame(RunRecord earlier, RunRecord asked, RunOrder order)
    {
        if (!earlier.IsSameRunAs(asked))
        {
            var what = earlier.Network.Hash == asked.Network.Hash ? "with other parameters" : "on another network";
            var unfinished = earlier.Results is [];
            var other = unfinished ? "resume or cancel that run" : "keep it";
            throw new InvalidInputException(
                $"{order.Folder} holds {(unfinished ? "an unfinished" : "a")} run {what} ({earlier.Command}). "
                    + $"Choose another --out and {other}, or replace it with --overwrite."
            );
        }
    }
}
