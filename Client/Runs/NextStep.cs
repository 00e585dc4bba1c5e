using Spreaders.Client.Results;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Runs;

/// <summary>The run that would settle the places that a finished one leaves open, by building on its work.</summary>
/// <param name="Parameters">The finished run's, with --top or a higher --budget.</param>
/// <param name="Seconds">Its rough cost. Null where it has only the default budget, which is spent in seconds.</param>
internal sealed record NextStep(RunParameters Parameters, double? Seconds)
{
    /// <summary>Infections a second on one thread, at best.</summary>
    private const double ThreadPace = 1e8;

    /// <summary>Null if no place is open, no budget would settle any, or the run's work cannot be built on.</summary>
    public static NextStep? After(RunRecord run)
    {
        var open = run
            .Results.Select(point => point.Settling)
            .OfType<SettlingRecord>()
            .Where(settling => settling.Places.Contains(Standing.Open))
            .ToList();
        if (open is [] || run.KernelVersion != Kernel.Version)
        {
            return null;
        }

        if (open[0].Budget is not { } had)
        {
            return new NextStep(run.Parameters with { Top = Ranking.Leaders }, null);
        }

        if (open.Max(settling => settling.BudgetNeeded) is not { } needed || had == SimulationOptions.MostBudget)
        {
            return null;
        }

        var budget = RoundUp(Math.Min(Math.Max(needed, had + 1.0), SimulationOptions.MostBudget));
        var infections = open.Sum(settling => Math.Min(budget, settling.BudgetNeeded ?? budget) - settling.Spent);
        return new NextStep(run.Parameters with { Budget = budget }, infections / Pace(run));
    }

    public string Command(RunRecord run, string folder)
    {
        string[] cluster = run.Execution?.Cluster is { } address ? ["--cluster", address] : [];
        return $"{CommandLineText.With(run, Parameters)} {CommandLineText.Join(["--out", folder, .. cluster])}";
    }

    // Infections a second. A run that built on another counts infections that took it no time, so the pace is capped.
    private static double Pace(RunRecord run) =>
        Math.Min(
            run.Results.Sum(point => (double)point.Infections) / run.Timings.Compute,
            ThreadPace * run.Execution?.Threads ?? double.PositiveInfinity
        );

    /// <summary>To one significant digit.</summary>
    private static long RoundUp(double value)
    {
        var unit = 1L;
        while (value / unit > 10)
        {
            unit *= 10;
        }

        return (long)Math.Ceiling(value / unit) * unit;
    }
}
