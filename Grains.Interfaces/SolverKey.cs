using Spreaders.Core.Epidemics;
using Spreaders.Core.Theories;

namespace Spreaders.Grains.Interfaces;

/// <summary>What a solver computes: a theory of one epidemic and cut-off, or else the centralities.</summary>
/// <remarks>The epidemic travels as <see cref="StrictJson"/>. The centralities have no theory and no JSON.</remarks>
[GenerateSerializer, Immutable, Alias("solver-key")]
internal sealed record SolverKey(
    [property: Id(0)] string GraphHash,
    [property: Id(1)] Theory? Theory,
    [property: Id(2)] double P,
    [property: Id(3)] int MaxSteps,
    [property: Id(4)] int? KernelVersion,
    [property: Id(5)] string? Json
)
{
    public Epidemic Epidemic => Json is null ? new Epidemic(P) : StrictJson.Read<Epidemic>(Json);

    public string Name => Theory?.Name() ?? "centralities";

    public string Id => FormattableString.Invariant($"{GraphHash}/{KernelVersion}/{Name}/{Epidemic.Key}/{MaxSteps}");
}
