using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Runs;

/// <summary>A run whose grains are done, with all that is needed to fetch and write its results.</summary>
internal sealed record DoneRun(
    Ticket Ticket,
    Network Network,
    RunStatus Status,
    GrainConnection Connection,
    Execution How
)
{
    public ExecutionRecord Execution =>
        new(Ticket.Cluster, Connection.IsEmbedded ? How.Threads : null, Status.Batches, Status.Retries);
}

/// <summary>What a ranking and a choice each put in their folder and print. All else about a run is shared.</summary>
internal abstract class StudyOutput(ResultFolder folder)
{
    protected ResultFolder Folder => folder;

    public static StudyOutput Of(ResultFolder folder, StudyRecord record) =>
        record is ChoiceRecord choice ? new ChoiceOutput(folder, choice) : new RankingOutput(folder, (RunRecord)record);

    /// <summary>Refuses a folder in which the results would replace a file of the user's.</summary>
    public abstract void RequireRoom();

    /// <summary>Writes the tables and the record, and returns that record.</summary>
    public abstract Task<StudyRecord> Write(DoneRun done, CancellationToken cancellation);

    /// <summary>Throws, with the cause, if a file is missing or a table has lost rows.</summary>
    public abstract void RequireWhole();

    /// <summary>Writes report.html from the saved files alone.</summary>
    public abstract void WriteReport();

    public abstract void PrintSummary(Notices notices);

    /// <summary>For the end of a run, whose results are already safe: a failure here is only a warning.</summary>
    public async Task TryWriteReport(Notices notices, CancellationToken cancellation)
    {
        try
        {
            await Task.Run(WriteReport, cancellation).WaitAsync(cancellation);
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            var cause = Faults.Describe(fault);
            notices.Warn($"The results are saved, but the report failed: {cause} 'spreaders report' tries again.");
        }
    }
}
