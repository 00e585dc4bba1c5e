using Spreaders.Core.Epidemics;
using Spreaders.Core.Theories;

namespace Spreaders.Grains.Interfaces;

/// <summary>What a solver computes: a theory of one epidemic and cut-off or, with no theory, the centralities.</summary>
[GenerateSerializer, Immutable, Alias("solver-key")]
internal sealed record SolverKey(
    [property: Id(0)] string GraphHash,
    [property: Id(1)] Theory? Theory,
    [property: Id(2)] double P,
    [property: Id(3)] int MaxSteps
)
{
    /// <summary>That of the run. Release 1 does not send it.</summary>
    [Id(4)]
    public int? KernelVersion { get; init; }

    /// <summary>The whole epidemic as <see cref="StrictJson"/>. Release 1 sends only p.</summary>
    [Id(5)]
    public string? Json { get; init; }

    public Epidemic Epidemic => Json is null ? new Epidemic(P) : StrictJson.Read<Epidemic>(Json);

    public string Name => Theory?.Name() ?? "centralities";

    public string Id =>
        FormattableString.Invariant($"{GraphHash}/{KernelVersion ?? 1}/{Name}/{Epidemic.Key}/{MaxSteps}");

    public static SolverKey Of(string graphHash, Theory theory, Epidemic epidemic, int maxSteps, int kernelVersion) =>
        new(graphHash, theory, epidemic.P, maxSteps)
        {
            KernelVersion = kernelVersion,
            Json = StrictJson.Write(epidemic.InTheory),
        };
}
