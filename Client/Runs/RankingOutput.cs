using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;

namespace Spreaders.Client.Runs;

/// <summary>The files and the summary of "run" and "theory".</summary>
internal sealed class RankingOutput(ResultFolder folder, RunRecord run) : StudyOutput(folder)
{
    public override void RequireRoom()
    {
        Folder.RequireOwn(FileSet.OfRanking);
        Folder.RequireOwnOptionalFiles(run);
    }

    public override async Task<StudyRecord> Write(DoneRun done, CancellationToken cancellation) =>
        await new RankingWriter(Folder, run, done, cancellation).Write();

    public override void RequireWhole() => Folder.RequireWhole(run);

    public override void WriteReport() => Report.Write(Folder, run);

    public override void PrintSummary(Notices notices) => Summary.Print(run, Folder.Path);
}
