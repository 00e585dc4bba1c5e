using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Words;

/// <summary>The words of one run: those of its process and time model, and of its directions and weights.</summary>
internal sealed record Terms(Epidemic Epidemic, bool IsDirected, bool IsWeighted)
{
    public ProcessWords Process => ProcessWords.Of(Epidemic);

    public TimeModel Time => Epidemic.Time;

    public string Link => IsDirected ? "arc" : "edge";

    public string Degree => Centrality("degree");

    public string Strength => Centrality("strength");

    /// <summary>The sentences on how time and weights differ from the paper's, if they do.</summary>
    public string Rules =>
        Names.Sentences(Time.PeriodRule, IsWeighted ? $"An {Link} of weight w transmits {Time.WeightRule}." : null);

    public static Terms Of(StudyRecord run) =>
        new(run.Parameters.Epidemic, run.Network.Read?.Directed ?? false, run.Network.Read?.Weighted ?? false);

    public static Terms Of(SimulationResult result) =>
        new(result.Setup.Epidemic, result.Network.IsDirected, result.Network.IsWeighted);

    public string Links(int count) => Wording.Count(count, IsWeighted ? $"weighted {Link}" : Link);

    /// <summary>What a sentence calls the centrality with this key.</summary>
    public string Centrality(string key) => IsDirected && key is ("degree" or "strength") ? $"out-{key}" : key;
}
