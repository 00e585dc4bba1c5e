using System.CommandLine;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Commands;

/// <summary>"run", and "theory", which is a run with no simulation.</summary>
internal static class RunCommand
{
    public static Command Run() =>
        Create("run", "Simulate outbreaks from every node, compare with theory, and rank the nodes.", simulate: true);

    public static Command Theory() =>
        Create("theory", "Rank the nodes by theory alone, with no simulation.", simulate: false);

    private static Command Create(string name, string description, bool simulate)
    {
        var command = new Command(name, description);
        var defaults = new SimulationOptions();
        var lambda = command.Text(
            "--lambda",
            "LIST",
            "Values of λ = p × largest eigenvalue; mean field's threshold is 1 [default: 0.9,1.5]"
        );
        var p = command.Text("--p", "LIST", "Transmission probabilities, instead of --lambda");
        var simulation = simulate ? SimulationArguments(command, defaults) : (_, parameters) => parameters;
        var steps = command.Text(
            "--max-steps",
            "H",
            "An avalanche that lasts longer counts as infinite",
            $"{defaults.MaxSteps}"
        );
        var theories = command.Text("--theory", "LIST", $"all, none, or some of {AllTheories}", "all");
        var rankBy = command.Text("--rank-by", "MEASURE", "auto, size, duration or endemic", "auto");
        var folder = command.Text("--out", "DIR", "The result folder", "results");
        var network = new NetworkArguments(command, optional: simulate);
        var overwrite = command.Flag("--overwrite", "Replace an earlier run in the folder");
        var noReport = command.Flag("--no-report", "Do not write report.html");
        var execution = new ExecutionArguments(command);
        var detach = command.Flag("--detach", "Start the run on the cluster and return at once");

        command.SetAction(
            async (parsed, cancellation) =>
            {
                var how = execution.Read(parsed);
                var (lambdas, ps) = (parsed.GetValue(lambda), parsed.GetValue(p));
                if (lambdas is not null && ps is not null)
                {
                    throw new InvalidInputException("Give --lambda or --p, not both: λ = p × largest eigenvalue.");
                }

                if (parsed.GetValue(detach) && how.Cluster is null)
                {
                    throw new InvalidInputException(
                        "--detach needs --cluster: without one, the run lives in this process."
                    );
                }

                var parameters = simulation(
                    parsed,
                    new RunParameters
                    {
                        Lambda = ps is null
                            ? PointList.Parse(lambda.Name, lambdas ?? "0.9,1.5", double.PositiveInfinity, how.Notices)
                            : null,
                        P = ps is null ? [] : PointList.Parse(p.Name, ps, 1, how.Notices),
                        MaxSteps = (int)parsed.Whole(steps, 1, SimulationOptions.MostSteps)!,
                        Theories = ParseTheories(parsed.GetValue(theories)!, simulate),
                        RankBy = ParseRankBy(parsed.GetValue(rankBy)!),
                    }
                );
                var order = new RunOrder(network.Source(parsed), parameters, parsed.GetValue(folder)!)
                {
                    Overwrite = parsed.GetValue(overwrite),
                    Report = !parsed.GetValue(noReport),
                    Detach = parsed.GetValue(detach),
                };
                if (await RunStarter.Run(order, how, cancellation) is { } record)
                {
                    Summary.Print(record, order.Folder);
                }
            }
        );
        return command;
    }

    private static string AllTheories => string.Join(",", TheoryNames.All.Select(TheoryNames.Name));

    private static Func<ParseResult, RunParameters, RunParameters> SimulationArguments(
        Command command,
        SimulationOptions defaults
    )
    {
        var runs = command.Text("--runs", "R", "Avalanches from each node, for each λ", $"{defaults.Runs}");
        var seed = command.Text("--seed", "S", "The random seed", $"{defaults.Seed}");
        var backToBack = command.Flag("--back-to-back", "A node that is hit while infected stays infected");
        var coverage = command.Flag("--coverage", "Also count the distinct nodes infected");
        var noThinning = command.Flag("--no-thinning", "Follow every infinite avalanche to the cut-off (much slower)");
        return (parsed, parameters) =>
            parameters with
            {
                Runs = parsed.Whole(runs, 1, SimulationOptions.MostRuns),
                Seed = parsed.Whole(seed, long.MinValue, long.MaxValue),
                BackToBack = parsed.GetValue(backToBack),
                Coverage = parsed.GetValue(coverage),
                Thinning = !parsed.GetValue(noThinning),
            };
    }

    private static Theory[] ParseTheories(string text, bool simulate) =>
        text.ToLowerInvariant() switch
        {
            "all" => [.. TheoryNames.All],
            "none" => simulate
                ? []
                : throw new InvalidInputException("--theory is none, which leaves 'theory' nothing to do."),
            var names => [.. names.Split(',').Select(TheoryNames.Parse).Distinct().Order()],
        };

    private static RankBy ParseRankBy(string text) =>
        text.All(char.IsAsciiLetter) && Enum.TryParse<RankBy>(text, ignoreCase: true, out var by)
            ? by
            : throw new InvalidInputException($"--rank-by is '{text}'; it takes auto, size, duration or endemic.");
}
