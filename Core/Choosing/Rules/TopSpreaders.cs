using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Processes;
using Spreaders.Core.Studies;

namespace Spreaders.Core.Choosing.Rules;

/// <summary>The first candidates in the ranking of <c>spreaders run</c>, with the runs that the work allows.</summary>
/// <remarks>The ranking is the same for every goal, since it stands for what a user of that command would do.</remarks>
internal static class TopSpreaders
{
    /// <summary>A ranking simulates about so many infections of the paper's process in a unit of work.</summary>
    private const double InfectionsPerWork = 2;

    /// <summary>This share goes to the runs from all nodes, and the rest to the leaders.</summary>
    private const double ShareOfFirstStage = 0.75;

    /// <summary>With fewer runs a node has no standard error.</summary>
    private const long LeastRuns = 2;

    public static int[] Choose(ChoiceProblem problem, int count, long work, CancellationToken cancellation)
    {
        var setup = problem.Setup;
        var tuning = EpidemicProcess.KernelFor(setup).Tune(cancellation);
        var cost = tuning.SampleWork > 0 ? 1 : problem.Epidemic.Process.CostOfInfection(problem.Network);
        var infections = InfectionsPerWork * work / cost;
        var affordableRuns = ShareOfFirstStage * infections / InfectionsPerRun(problem, tuning);
        var options = setup.Options with
        {
            Runs = (long)Math.Clamp(affordableRuns, LeastRuns, setup.Options.Runs),
            Top = Ranking.Leaders,
            Budget = (long)Math.Min(setup.Options.Budget, (1 - ShareOfFirstStage) * infections),
        };
        var study = new RankingStudy(setup with { Options = options }, tuning);
        new LocalRounds(study, threads: 1, cancellation).Run();
        return [.. study.Result().Rank().Where(problem.MayChoose).Take(count)];
    }

    /// <summary>What one run from every node costs.</summary>
    private static double InfectionsPerRun(ChoiceProblem problem, Tuning tuning) =>
        tuning.SampleWork > 0
            ? tuning.SampleWork
            : problem.Network.NodeCount + tuning.InfectionsPerArc * problem.Network.Targets.Length;
}
