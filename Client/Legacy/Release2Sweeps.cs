using Spreaders.Client.Results;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Legacy;

/// <summary>Up to release 2 a sweep had the defaults of any other run, so its command means more work there.</summary>
internal static class Release2Sweeps
{
    /// <summary>A command line's parameters, with the sweep's defaults of the release that started a run.</summary>
    public static RunParameters WithSweepDefaultsOf(this RunParameters asked, RunRecord started)
    {
        var defaults = new SimulationOptions();

        // A quick sweep that builds on an earlier release's run keeps that run's kernel version.
        var hadOldDefaults =
            ReleaseRules.Of(started.KernelVersion).SweepsSettlePlaces && !started.Parameters.IsQuickSweep;
        return asked.IsQuickSweep && hadOldDefaults ? asked with { Runs = defaults.Runs, Top = defaults.Top } : asked;
    }
}
