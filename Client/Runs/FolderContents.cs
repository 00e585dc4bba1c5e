using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Runs;

/// <summary>What a result folder holds when an order arrives.</summary>
internal abstract record FolderContents
{
    /// <summary>An unfinished run hides the results that it is about to replace.</summary>
    public static FolderContents Read(ResultFolder folder, bool overwrite)
    {
        if (Readable(folder.Checkpoint.ReadTicket, overwrite) is { } ticket)
        {
            return new Unfinished(ticket);
        }

        if (Readable(folder.ReadRecord, overwrite) is not { } record)
        {
            return new NoRun();
        }

        try
        {
            folder.RequireWhole(record);
            return new Finished(record, Damage: null);
        }
        catch (InvalidInputException damage)
        {
            return new Finished(record, damage.Message);
        }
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

    public sealed record NoRun : FolderContents;

    public sealed record Unfinished(Ticket Ticket) : FolderContents;

    /// <summary>A finished run. If one of its files has since been changed or removed, the damage says which.</summary>
    public sealed record Finished(RunRecord Record, string? Damage) : FolderContents;
}
