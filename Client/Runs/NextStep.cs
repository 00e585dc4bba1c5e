using Spreaders.Client.Legacy;
using Spreaders.Client.Results;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Runs;

/// <summary>The run that goes on with the places that a finished one leaves open, by building on its work.</summary>
/// <param name="Parameters">The finished run's, with --top or a higher --budget.</param>
/// <param name="MostWork">
/// The infections that its budget allows, over those simulated so far. How many it will need is not known, nor is its
/// pace. Null where it has only the default budget, which is spent in seconds.
/// </param>
internal sealed record NextStep(RunParameters Parameters, double? MostWork)
{
    /// <summary>Whether the folder keeps an earlier release's test, which cannot show 95% confidence.</summary>
    public bool KeepsLooserTest { get; init; }

    /// <summary>Null if no place is open, the runs that it needs are unknown, or the run cannot be built on.</summary>
    public static NextStep? After(RunRecord run)
    {
        var open = run
            .Results.Select(point => point.Settling)
            .OfType<SettlingRecord>()
            .Where(settling => settling.Places.Contains(Standing.Open))
            .ToList();
        var today = run with { KernelVersion = Kernel.Version };
        var canBeBuiltOn = today.BuildingOn(run).KernelVersion == run.KernelVersion;
        if (!canBeBuiltOn || open.Max(settling => settling.BudgetNeeded) is not { } needed)
        {
            return null;
        }

        var isLooser = ReleaseRules.Of(run.KernelVersion).TestsNextPlaceOnly;
        if (open[0].Budget is not { } had)
        {
            return new NextStep(run.Parameters with { Top = Ranking.Leaders }, null) { KeepsLooserTest = isLooser };
        }

        if (had == SimulationOptions.MostBudget)
        {
            return null;
        }

        var budget = RoundUp(Math.Min(Math.Max(needed, had + 1.0), SimulationOptions.MostBudget));
        var more = open.Sum(settling => (double)budget - settling.Spent);
        var done = run.Results.Sum(point => (double)point.Infections);
        var multiple = more / Math.Max(1, done);
        return new NextStep(run.Parameters with { Budget = budget }, multiple) { KeepsLooserTest = isLooser };
    }

    public string Command(RunRecord run, string folder)
    {
        string[] cluster = run.Execution?.Cluster is { } address ? ["--cluster", address] : [];
        return $"{CommandLineText.With(run, Parameters)} {CommandLineText.Join(["--out", folder, .. cluster])}";
    }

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
