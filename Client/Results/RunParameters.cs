using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Results;

/// <summary>Everything, beside the network, that decides the result files. Stored in run.json.</summary>
internal sealed record RunParameters
{
    /// <summary>Null where the user gave p.</summary>
    public double[]? Lambda { get; init; }

    public required double[] P { get; init; }

    /// <summary>Null for theories alone.</summary>
    public long? Runs { get; init; }

    public long? Seed { get; init; }

    public required int MaxSteps { get; init; }

    public bool BackToBack { get; init; }

    public bool Coverage { get; init; }

    public bool Thinning { get; init; }

    public required Theory[] Theories { get; init; }

    public RankBy RankBy { get; init; }

    /// <summary>Fills in p = λ/Λ for a network.</summary>
    public RunParameters On(Network network)
    {
        var most = network.LargestEigenvalue;

        // Λ is known to ten digits, so a λ that equals it to that precision means p = 1.
        double ToP(double lambda) =>
            lambda <= most * (1 + 1e-9)
                ? Math.Min(1, lambda / most)
                : throw new InvalidInputException(
                    $"λ = {lambda} needs p = {lambda / most:G4}, above 1. On this network --lambda can be at most {most:G10}, its largest eigenvalue."
                );
        return Lambda is null ? this : this with { P = Array.ConvertAll(Lambda, ToP) };
    }
}
