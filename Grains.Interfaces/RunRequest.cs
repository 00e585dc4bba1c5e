using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;

namespace Spreaders.Grains.Interfaces;

/// <summary>All that a cluster needs to carry out a run.</summary>
/// <remarks>
/// The parameters travel as <see cref="StrictJson"/>, so a new one needs no field here and is never skipped unseen.
/// Fields 1 to 5 hold them instead for kernel version 1, whose release knows no other form.
/// </remarks>
[GenerateSerializer, Immutable, Alias("run-request")]
internal sealed record RunRequest
{
    [Id(1)]
    private readonly double[] ps = [];

    [Id(2)]
    private readonly SimulationRequest? simulation;

    [Id(3)]
    private readonly int maxSteps;

    [Id(4)]
    private readonly Theory[] theories = [];

    [Id(5)]
    private readonly RankBy rankBy;

    public RunRequest(string graphHash, RunParameters parameters, int kernelVersion = Kernel.Version)
    {
        // The parameters of a later release's run have lost whatever this one does not know.
        if (kernelVersion > Kernel.Version)
        {
            throw new InvalidInputException(NotServed(kernelVersion));
        }

        GraphHash = graphHash;
        KernelVersion = kernelVersion;
        if (kernelVersion > 1)
        {
            Json = StrictJson.Write(parameters);
            return;
        }

        ps = parameters.P;
        maxSteps = parameters.MaxSteps;
        theories = parameters.Theories;
        rankBy = parameters.RankBy;
        simulation = parameters is { Runs: { } runs, Seed: { } seed }
            ? new SimulationRequest(runs, seed, parameters.BackToBack, parameters.Coverage, parameters.Thinning)
            : null;
    }

    [Id(0)]
    public string GraphHash { get; init; }

    /// <summary>That of the release that started the run. A silo serves every version up to its own.</summary>
    [Id(6)]
    public int KernelVersion { get; init; }

    /// <summary>The W3C trace context of the client. It is stored, so that spans join the trace after a crash too.</summary>
    [Id(7)]
    public string? TraceParent { get; init; }

    /// <summary>Overrides the size of batches, in infections. No result depends on it.</summary>
    [Id(8)]
    public double? WorkPerBatch { get; init; }

    [Id(9)]
    public string? Json { get; init; }

    /// <summary>For each p, how many aggregators the client has filled with the sums of an earlier run.</summary>
    [Id(10)]
    public int[]? KeptShards { get; init; }

    /// <exception cref="ArgumentException">They are not all understood.</exception>
    public RunParameters Parameters =>
        Json is not null
            ? StrictJson.Read<RunParameters>(Json)
            : new()
            {
                P = ps,
                Runs = simulation?.Runs,
                Seed = simulation?.Seed,
                MaxSteps = maxSteps,
                BackToBack = simulation?.BackToBack ?? false,
                Coverage = simulation?.Coverage ?? false,
                Thinning = simulation?.Thinning ?? false,
                Theories = theories,
                RankBy = rankBy,
            };

    public SolverKey Centralities => new(GraphHash, null, 0, 0) { KernelVersion = KernelVersion };

    public IEnumerable<SolverKey> Solvers
    {
        get
        {
            var parameters = Parameters;
            return parameters.P.SelectMany((_, point) => SolversAt(parameters, point)).Append(Centralities);
        }
    }

    public IEnumerable<SolverKey> SolversAt(int point) => SolversAt(Parameters, point);

    /// <summary>The request narrowed to each p in turn, which is all that a job needs to be sent.</summary>
    public RunRequest[] Points()
    {
        var parameters = Parameters;
        return
        [
            .. parameters.P.Select(
                (_, point) =>
                    new RunRequest(GraphHash, parameters.At(point), KernelVersion)
                    {
                        TraceParent = TraceParent,
                        WorkPerBatch = WorkPerBatch,
                    }
            ),
        ];
    }

    /// <exception cref="ArgumentException">A field is out of range, or the run is from a later release.</exception>
    public void Validate()
    {
        if (KernelVersion is < 1 or > Kernel.Version)
        {
            throw new ArgumentException(NotServed(KernelVersion));
        }

        GraphTransfer.ValidateHash(GraphHash);
        try
        {
            Parameters.Validate();
        }
        catch (InvalidInputException refusal)
        {
            // Only the runtime's own exception types cross the wire.
            throw new ArgumentException(refusal.Message);
        }

        var keepsOtherPoints = KeptShards is not null && KeptShards.Length != Parameters.P.Length;
        if (WorkPerBatch is not (null or >= 1) || TraceParent?.Length > 512 || keepsOtherPoints)
        {
            throw new ArgumentException("The batch size, the trace context or the kept work of the run is not valid.");
        }
    }

    private static string NotServed(int kernelVersion) =>
        $"The run was started by release {kernelVersion}, and this is release {Kernel.Version}, which serves its own "
        + "runs and earlier ones. Upgrade Spreaders.";

    private IEnumerable<SolverKey> SolversAt(RunParameters parameters, int point) =>
        parameters.Theories.Select(theory =>
            SolverKey.Of(GraphHash, theory, parameters.EpidemicAt(point), parameters.MaxSteps, KernelVersion)
        );
}

[GenerateSerializer, Immutable, Alias("simulation-request")]
internal sealed record SimulationRequest(
    [property: Id(0)] long Runs,
    [property: Id(1)] long Seed,
    [property: Id(2)] bool BackToBack,
    [property: Id(3)] bool Coverage,
    [property: Id(4)] bool Thinning
);
