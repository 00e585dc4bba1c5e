using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>The words that depend on the process, and on whether the network has directions and weights.</summary>
internal sealed record Terms(Epidemic Epidemic, bool IsDirected, bool IsWeighted)
{
    /// <summary>One-step infection on a plain network.</summary>
    public static Terms Papers { get; } = new(new Epidemic(0), IsDirected: false, IsWeighted: false);

    public bool IsSir => Epidemic.Model == Model.Sir;

    public string TimeUnit => Epidemic.Continuous ? "infectious period" : "step";

    public string Link => IsDirected ? "arc" : "edge";

    public string Degree => Centrality("degree");

    public string Strength => Centrality("strength");

    /// <summary>What p is.</summary>
    public string P =>
        (Epidemic.Continuous ? "transmission rate" : "transmission probability")
        + (IsWeighted ? " per unit of weight" : "");

    public string Lambda =>
        IsSir ? "λ, which is 1 at message passing's threshold"
        : Epidemic.Recovery == 1 && !IsByContacts ? "λ = p × largest eigenvalue"
        : "λ, which is 1 at mean field's threshold";

    /// <summary>The theory whose threshold is λ = 1.</summary>
    public string ThresholdTheory => IsSir ? "message passing" : "mean field";

    /// <summary>How time and weights differ from the paper's. Null if they do not.</summary>
    public string? Rules =>
        string.Join(' ', new[] { Infection, Weights }.OfType<string>()) is [_, ..] rules ? rules : null;

    private bool IsByContacts => IsWeighted && Epidemic is { Continuous: false, Transmission: Transmission.Contacts };

    private string? Infection =>
        Epidemic.Continuous ? "Time is continuous, in units of the mean infectious period."
        : Epidemic.Recovery < 1 ? $"Infection lasts {1 / Epidemic.Recovery:0.##} steps on average."
        : null;

    private string? Weights =>
        !IsWeighted ? null
        : Epidemic.Continuous ? $"An {Link} of weight w transmits at rate p × w."
        : $"An {Link} of weight w transmits with chance {(IsByContacts ? "1 − (1 − p)^w" : "p × w")} in a step.";

    public static Terms Of(RunRecord run) =>
        new(run.Parameters.Epidemic, run.Network.Read?.Directed ?? false, run.Network.Read?.Weighted ?? false);

    public static Terms Of(SimulationResult result) =>
        new(result.Setup.Epidemic, result.Network.IsDirected, result.Network.IsWeighted);

    public string Links(int count) => Wording.Count(count, IsWeighted ? $"weighted {Link}" : Link);

    /// <summary>A centrality's key in the files, as it is called in a sentence.</summary>
    public string Centrality(string key) => IsDirected && key is ("degree" or "strength") ? $"out-{key}" : key;
}
