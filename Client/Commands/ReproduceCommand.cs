using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Reproduction;
using Spreaders.Client.Results;
using Spreaders.Client.Terminal;
using Spreaders.Core;

namespace Spreaders.Client.Commands;

/// <summary>"reproduce": the paper's figures and a verdict on each of its claims.</summary>
internal static class ReproduceCommand
{
    private const string Description =
        "Remake the figures of the paper behind the method (Poux-Médard et al. 2020), and test its claims.";

    public static Command Create()
    {
        var command = new Command("reproduce", Description);
        var path = command.Text("--out", "DIR", "The folder for the page, its tables and the runs", "reproduction");
        var runs = command.Text(
            "--runs",
            "R",
            $"Outbreaks from each node, where λ is above the threshold [default: {Experiments.DefaultRuns}]"
        );
        var quick = command.Flag("--quick", $"A rough version in about a minute: --runs {Experiments.QuickRuns}");
        var overwrite = command.Flag("--overwrite", "Replace the runs of an earlier reproduction");
        var execution = new ExecutionArguments(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var how = execution.Read(parsed);
                var count = parsed.Whole(runs, 1, 1_000_000_000)
                    ?? (parsed.GetValue(quick) ? Experiments.QuickRuns : Experiments.DefaultRuns);
                using var folder = new ResultFolder(parsed.GetValue(path)!);
                folder.Lock();
                FiguresPage.RequireOwnFilesOnly(folder);
                var experiments = new Experiments(count);
                await experiments.Run(folder, parsed.GetValue(overwrite), how, cancellation);
                var claims = new Claims(experiments).All;
                FiguresPage.Write(folder, experiments, claims);
                foreach (var (index, claim) in claims.Index())
                {
                    new Screen().Line($"{index + 1}. {claim.Outcome.Words(),-18}", claim.Text);
                }

                var page = SafeText.Of(folder[FiguresPage.Name]);
                Console.WriteLine($"\nThe figures and the measured numbers are in {page}.");
            }
        );
        return command;
    }
}
