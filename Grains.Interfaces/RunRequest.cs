using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Grains.Interfaces;

/// <summary>All that a cluster needs to carry out a run.</summary>
[GenerateSerializer, Immutable, Alias("run-request")]
internal sealed record RunRequest
{
    public const int MostPs = 1000;

    [Id(0)]
    public required string GraphHash { get; init; }

    [Id(1)]
    public required double[] Ps { get; init; }

    /// <summary>Null for a run of theories alone.</summary>
    [Id(2)]
    public required SimulationRequest? Simulation { get; init; }

    [Id(3)]
    public required int MaxSteps { get; init; }

    [Id(4)]
    public required Theory[] Theories { get; init; }

    [Id(5)]
    public RankBy RankBy { get; init; }

    [Id(6)]
    public int KernelVersion { get; init; } = Kernel.Version;

    /// <summary>The W3C trace context of the client. It is stored, so that spans join the trace after a crash too.</summary>
    [Id(7)]
    public string? TraceParent { get; init; }

    /// <summary>Overrides the size of batches, in infections. No result depends on it.</summary>
    [Id(8)]
    public double? WorkPerBatch { get; init; }

    public SimulationOptions Options =>
        Simulation is { } simulation
            ? new()
            {
                Runs = simulation.Runs,
                Seed = simulation.Seed,
                MaxSteps = MaxSteps,
                BackToBack = simulation.BackToBack,
                Coverage = simulation.Coverage,
                Thinning = simulation.Thinning,
            }
            : new() { MaxSteps = MaxSteps };

    public SolverKey Centralities => new(GraphHash, null, 0, 0);

    public IEnumerable<SolverKey> Solvers => Ps.SelectMany(SolversAt).Append(Centralities);

    public IEnumerable<SolverKey> SolversAt(double p) =>
        Theories.Select(theory => new SolverKey(GraphHash, theory, p, MaxSteps));

    /// <summary>The request narrowed to one p, which is all that a job needs to be sent.</summary>
    public RunRequest At(int point) => this with { Ps = [Ps[point]] };

    /// <exception cref="ArgumentException">A field is out of range, or the kernel is not this silo's.</exception>
    public void Validate()
    {
        if (KernelVersion != Kernel.Version)
        {
            throw new ArgumentException(VersionMismatch(Kernel.Version));
        }

        GraphTransfer.ValidateHash(GraphHash);
        try
        {
            Require.InRange("The number of values of p", Ps?.Length ?? 0, 1, MostPs);
            Array.ForEach(Ps!, Require.Probability);
            Options.Validate();
        }
        catch (InvalidInputException refusal)
        {
            // Only the runtime's own exception types cross the wire.
            throw new ArgumentException(refusal.Message);
        }

        if (
            Theories is null
            || !Theories.All(Enum.IsDefined)
            || Theories.Distinct().Count() < Theories.Length
            || !Enum.IsDefined(RankBy)
            || WorkPerBatch is not (null or >= 1)
            || TraceParent?.Length > 512
        )
        {
            throw new ArgumentException("The theories, ranking, batch size or trace context of the run are not valid.");
        }
    }

    public string VersionMismatch(int siloVersion) =>
        $"The run needs kernel version {KernelVersion}, but a silo has version {siloVersion}, which would give other "
        + "numbers. Install the same release of Spreaders on the client and on every silo.";
}

[GenerateSerializer, Immutable, Alias("simulation-request")]
internal sealed record SimulationRequest(
    [property: Id(0)] long Runs,
    [property: Id(1)] long Seed,
    [property: Id(2)] bool BackToBack,
    [property: Id(3)] bool Coverage,
    [property: Id(4)] bool Thinning
);
