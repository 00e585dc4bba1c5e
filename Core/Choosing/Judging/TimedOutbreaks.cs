using System.Runtime.CompilerServices;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Randomness;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>What coupled outbreaks in steps and in continuous time share. Both are SIS or SIR.</summary>
internal abstract class TimedOutbreaks(ChoiceProblem problem) : CoupledOutbreaks(problem)
{
    private readonly bool givesImmunity = problem.Epidemic.Model == Model.Sir;

    /// <summary>The immunity that this outbreak has given, to be taken back before the next.</summary>
    private readonly List<(int Node, ulong Lanes)> acquired = [];

    protected Exponentials Waits { get; } = new();

    protected double CutOff { get; } =
        problem.Epidemic.Process.DefaultCutOff is null ? double.PositiveInfinity : problem.Setup.Options.MaxSteps;

    protected override void Restart(SplitMix stream) => Waits.Restart(ref stream);

    protected override void Clear()
    {
        foreach (var (node, lanes) in acquired)
        {
            Sites[node].Immune &= ~lanes;
        }

        acquired.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void MarkInfected(int node, ulong lanes)
    {
        Sites[node].Infected |= lanes;
        Infections.Increment(lanes);
        if (givesImmunity)
        {
            Sites[node].Immune |= lanes;
            acquired.Add((node, lanes));
        }
    }
}
