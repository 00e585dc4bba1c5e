using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Core;

namespace Spreaders.Client.Commands;

/// <summary>"report": report.html again, from the saved files.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var command = new Command("report", "Write report.html from the saved files of a run or a choice.");
        var path = command.Folder();
        command.SetAction(async (parsed, cancellation) =>
        {
            using var folder = new ResultFolder(parsed.GetValue(path)!);
            var run = folder.ReadAnyRecord()
                ?? throw new InvalidInputException(
                    $"{folder.Path} holds no finished run. 'spreaders resume' finishes one that was interrupted."
                );
            folder.Lock();
            folder.RequireOwn(ResultFolder.Report, ResultFolder.PageMark);
            await Task.Run(StudyOutput.Of(folder, run).WriteReport, cancellation).WaitAsync(cancellation);
            Console.WriteLine($"Wrote {SafeText.Of(folder[ResultFolder.Report])}.");
        });
        return command;
    }
}
