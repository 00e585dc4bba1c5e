using System.CommandLine;
using System.Text.Json;
using Spreaders.Client.Comparing;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Core;

namespace Spreaders.Client.Commands;

/// <summary>"compare": a ranking against a finished run, with no new simulation.</summary>
internal static class CompareCommand
{
    public static Command Create()
    {
        var command = new Command("compare", "See whether your scores, or a second run, find a run's top spreaders.");
        var folder = command.Folder();
        var other = new Argument<string>("OTHER")
        {
            Description = "A table of nodes and scores (- for standard input), or a second result folder",
        };
        command.Arguments.Add(other);
        var top = command.Text(
            "--top",
            "N",
            "How many nodes are the top, as 20 or 5% [default: 1%, but at least 10 or a quarter of a small network]"
        );
        var column = command.Text("--node-column", "COLUMN", "The table's column of nodes: a name, or a number from 1");
        var sheet = command.Text("--sheet", "NAME", "The sheet of an xlsx workbook, as a name or a number from 1");
        var output = command.Text("--out", "DIR", "The folder for the CSV, the JSON and the page", "comparison");
        var json = command.Flag("--json", "Print JSON");

        CompareRecord Compare(ParseResult parsed)
        {
            var path = parsed.GetValue(other)!;
            var asked = (parsed.GetValue(column), parsed.GetValue(sheet));
            var isFolder = Directory.Exists(path);
            if (isFolder && asked is not (null, null))
            {
                const string Remedy = "Leave out --node-column and --sheet.";
                throw new InvalidInputException($"{path} is a folder, not a table. {Remedy}");
            }

            var run = new SavedRun(parsed.GetValue(folder)!);
            return isFolder
                ? FolderComparison.Of(run, new SavedRun(path), parsed.GetValue(top))
                : TableComparison.Of(run, path, asked, parsed.GetValue(top));
        }

        command.SetAction(async (parsed, cancellation) =>
        {
            var record = await Interruptible.Run(() => Compare(parsed), cancellation);
            CompareFiles.Write(record, parsed.GetValue(output)!);
            if (parsed.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(record, ResultJson.Options));
            }
            else
            {
                CompareSummary.Print(record, parsed.GetValue(output)!);
            }

            // The summary has its own warnings of how two runs differ. With no summary, they join the others.
            var unlike = record.Differences.Where(one => one.IsWarning && parsed.GetValue(json));
            var warnings = record.Warnings.Select(CompareText.Of).Union(unlike.Select(one => $"{one.Message}."));
            warnings.ToList().ForEach(new Notices(quiet: false).Warn);
        });
        return command;
    }
}
