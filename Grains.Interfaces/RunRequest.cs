using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Studies;

namespace Spreaders.Grains.Interfaces;

/// <summary>All that a cluster needs for a run. <see cref="Parameters"/> is in Legacy, with fields 1 to 5.</summary>
[GenerateSerializer, Immutable, Alias("run-request")]
internal sealed partial record RunRequest
{
    private const int LongestTraceParent = 512;

    public RunRequest(string graphHash, RunParameters parameters, int kernelVersion = Kernel.Version)
    {
        // This release may have skipped some parameters when it read the run of a later one.
        if (kernelVersion > Kernel.Version)
        {
            throw new InvalidInputException(NotServed(kernelVersion));
        }

        GraphHash = graphHash;
        KernelVersion = kernelVersion;
        Parameters = parameters;
    }

    [Id(0)]
    public string GraphHash { get; init; }

    /// <summary>That of the release that started the run. A silo serves every version up to its own.</summary>
    [Id(6)]
    public int KernelVersion { get; init; }

    /// <summary>The client's W3C trace context. It is stored, so that spans join the trace after a crash too.</summary>
    [Id(7)]
    public string? TraceParent { get; init; }

    /// <summary>Overrides the size of batches, in infections. No result depends on it.</summary>
    [Id(8)]
    public double? WorkPerBatch { get; init; }

    /// <summary>The parameters as <see cref="StrictJson"/>, so a new one needs no field and is never skipped.</summary>
    [Id(9)]
    public string? Json { get; init; }

    /// <summary>For each p, how many aggregators the client has filled with the sums of an earlier run.</summary>
    [Id(10)]
    public int[]? KeptShards { get; init; }

    /// <summary><see cref="Choice"/> as <see cref="StrictJson"/>.</summary>
    [Id(11)]
    public string? ChoiceJson { get; private init; }

    /// <summary>Null if the run ranks the nodes.</summary>
    public ChoiceRequest? Choice
    {
        get => ChoiceJson is null ? null : StrictJson.Read<ChoiceRequest>(ChoiceJson);
        init => ChoiceJson = value is null ? null : StrictJson.Write(value);
    }

    public SolverKey Centralities => new(GraphHash, null, 0, 0, KernelVersion, null);

    public IEnumerable<SolverKey> Theories => TheoriesOf(Parameters);

    public SolverKey[] Solvers => ChoiceJson is null ? [.. Theories, Centralities] : [];

    public static void ValidateHash(string? hash)
    {
        if (hash is not { Length: 64 } || !hash.All(char.IsAsciiHexDigitLower))
        {
            throw new ArgumentException("A network is named by its SHA-256, as 64 lower-case hexadecimal digits.");
        }
    }

    /// <summary>The rounds that a p starts with: the sums of an earlier run, if there are any.</summary>
    public RoundLayout[] KeptRounds(int point) =>
        KeptShards is null ? [] : [new(RoundLayout.Kept, KeptShards[point], Done: true)];

    /// <summary>The request narrowed to each p in turn, which is all that a job needs to be sent.</summary>
    public RunRequest[] Points()
    {
        var all = Parameters;
        return [.. all.P.Select((_, point) => this with { Parameters = all.At(point), KeptShards = null })];
    }

    /// <exception cref="ArgumentException">A field is out of range, or the run is from a later release.</exception>
    public void Validate()
    {
        if (KernelVersion is < 1 or > Kernel.Version)
        {
            throw new ArgumentException(NotServed(KernelVersion));
        }

        ValidateHash(GraphHash);
        try
        {
            Parameters.Validate();
        }
        catch (InvalidInputException refusal)
        {
            // Orleans cannot send Core's exceptions to the caller.
            throw new ArgumentException(refusal.Message);
        }

        // An earlier release would skip the choice and rank the nodes, unless the kernel version keeps it out.
        if (Choice is { } choice && (KernelVersion < Release.FirstToChoose || !choice.IsValid()))
        {
            throw new ArgumentException("The choice that the run asks for is not valid.");
        }

        var keepsOtherPoints = KeptShards is not null && KeptShards.Length != Parameters.P.Length;
        if (WorkPerBatch is not (null or >= 1) || TraceParent?.Length > LongestTraceParent || keepsOtherPoints)
        {
            throw new ArgumentException("The batch size, the trace context or the kept work of the run is not valid.");
        }
    }

    private static string NotServed(int kernelVersion) =>
        $"The run was started by release {kernelVersion}, and this is release {Kernel.Version}, which serves its own "
        + "runs and earlier ones. Upgrade Spreaders.";

    private IEnumerable<SolverKey> TheoriesOf(RunParameters parameters) =>
        from epidemic in parameters.P.Select((_, point) => parameters.EpidemicAt(point))
        let json = StrictJson.Write(epidemic.InTheory)
        from theory in parameters.Theories
        select new SolverKey(GraphHash, theory, epidemic.P, parameters.MaxSteps, KernelVersion, json);
}
