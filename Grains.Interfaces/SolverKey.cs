using Spreaders.Core.Avalanches;
using Spreaders.Core.Theories;

namespace Spreaders.Grains.Interfaces;

/// <summary>What a solver computes: a theory at one p and cut-off or, with no theory, the centralities.</summary>
[GenerateSerializer, Immutable, Alias("solver-key")]
internal sealed record SolverKey(
    [property: Id(0)] string GraphHash,
    [property: Id(1)] Theory? Theory,
    [property: Id(2)] double P,
    [property: Id(3)] int MaxSteps
)
{
    public string Name => Theory?.Name() ?? "centralities";

    public string Id => FormattableString.Invariant($"{GraphHash}/{Kernel.Version}/{Name}/{P:R}/{MaxSteps}");
}
