using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;

namespace Spreaders.Grains.Interfaces;

// Release 1 had a field for each value that later releases keep in JSON. Its stored runs still have those fields,
// and release 2 passes them on as they are. Only the properties in this file read them.

internal sealed partial record RunRequest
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

    /// <exception cref="ArgumentException">They are not all understood.</exception>
    public RunParameters Parameters
    {
        get
        {
            var parameters = Json is null ? FromFields() : StrictJson.Read<RunParameters>(Json);
            return parameters with { Rules = ReleaseRules.Of(KernelVersion) };
        }
        private init
        {
            if (KernelVersion > 1)
            {
                Json = StrictJson.Write(value);
                return;
            }

            ps = value.P;
            maxSteps = value.MaxSteps;
            theories = value.Theories;
            rankBy = value.RankBy;
            simulation = value is { Runs: { } runs, Seed: { } seed }
                ? new SimulationRequest(runs, seed, value.BackToBack, value.Coverage, value.Thinning)
                : null;
        }
    }

    private RunParameters FromFields() =>
        new()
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
}

[GenerateSerializer, Immutable, Alias("simulation-request")]
internal sealed record SimulationRequest(
    [property: Id(0)] long Runs,
    [property: Id(1)] long Seed,
    [property: Id(2)] bool BackToBack,
    [property: Id(3)] bool Coverage,
    [property: Id(4)] bool Thinning
);

// Release 2 checks the first two fields of every layout, so all layouts have them.
internal sealed partial record PointLayout(
    [property: Id(0)] int Threshold,
    [property: Id(1)] int BlockRuns,
    [property: Id(2)] double InfectionsPerArc,
    [property: Id(3)] int Shards
)
{
    public Tuning Tuning => json is null ? new(Threshold, BlockRuns, InfectionsPerArc) : StrictJson.Read<Tuning>(json);

    /// <summary>Every round that may have stored sums, in the order in which they were planned.</summary>
    public RoundLayout[] Rounds
    {
        get => ListRounds(areDone: true);
        init => rounds = value;
    }

    public static PointLayout Of(Tuning tuning) =>
        new(tuning.Threshold, tuning.BlockRuns, tuning.InfectionsPerArc, 0)
        {
            json = StrictJson.Write(tuning),
            Rounds = [],
        };

    /// <summary>Release 1 had a single round, and only the phase of its run says whether that is done.</summary>
    public RoundLayout[] ListRounds(bool areDone) => rounds ?? [new RoundLayout("", Shards, areDone)];
}
