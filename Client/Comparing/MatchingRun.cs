using System.Text.RegularExpressions;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Words;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Comparing;

/// <summary>Writes the command that repeats the second of two runs with some of the first one's settings.</summary>
internal sealed partial class MatchingRun
{
    private const string FolderSuffix = "-matched";

    private readonly RunPair runs;
    private readonly RunRecord model;
    private readonly RunRecord original;
    private readonly List<Aspect> aspects;

    /// <summary>The original's command up to its parameters, as a shell would split it but still quoted.</summary>
    private readonly List<string> reading;

    private MatchingRun(RunPair runs, Aspect[] unwanted)
    {
        this.runs = runs;
        model = runs.One.Record;
        original = runs.Other.Record;
        reading = [.. ShellWords().Matches(original.Command).Select(word => word.Value)];
        var parametersAt = reading.FindLastIndex(word => word is "--lambda" or "--p");
        reading = parametersAt < 0 ? reading : reading[..parametersAt];

        // --min-weight goes by the weights, so changing those would change the links too.
        aspects = [.. unwanted.Where(aspect => aspect != Aspect.Weights || !reading.Contains("--min-weight"))];
    }

    private bool IsWeighted => Terms.Of(From(Aspect.Weights)).IsWeighted;

    /// <summary>Null if there is nothing to change.</summary>
    public static Remedy? For(RunPair runs, Aspect[] unwanted) =>
        new MatchingRun(runs, unwanted) is { aspects.Count: > 0 } matching ? matching.Describe() : null;

    private RunRecord From(Aspect aspect) => aspects.Contains(aspect) ? model : original;

    private Remedy Describe()
    {
        var parameters = WithCutOff(WithPoints(WithEpidemic(original.Parameters)));
        var words = RunOptions.For(original.IsSimulated).Words(parameters).ToList();

        // Which theories apply depends on the epidemic and the network, and the default takes all that do.
        if (aspects.Any(aspect => aspect < Aspect.Source) && parameters.Theories is not [])
        {
            words.RemoveRange(words.IndexOf("--theory"), 2);
        }

        var folder = Path.TrimEndingDirectorySeparator(runs.Other.Path) + FolderSuffix;
        string[] cluster = original.Execution?.Cluster is { } address ? ["--cluster", address] : [];
        var run = $"{string.Join(' ', Reading())} {CommandLineText.Join([.. words, "--out", folder, .. cluster])}";
        string[] top = runs.TopOption is { } size ? ["--top", size] : [];
        var compare = CommandLineText.Join(["spreaders", "compare", runs.One.Path, folder, .. top]);

        // The points are named by the scale on which the command gives them, which other changes may have switched.
        var scale = parameters.Lambda is null ? Scale.P : Scale.Lambda;
        string[] switched = runs.Pairing.IsExact && scale != runs.Pairing.Scale ? [scale.Name] : [];
        var changes = aspects
            .Select(one => one is Aspect.Points or Aspect.P or Aspect.Lambda ? scale.Name : Likeness.NameOf(one))
            .Union(switched);
        return new Remedy(
            $"To compare like with like, repeat {runs.Names.Other} with the "
                + $"{Names.List([.. changes])} of {runs.Names.One}",
            $"{run} && {compare}"
        );
    }

    private List<string> Reading()
    {
        List<string> words = [.. reading];
        void Set(string flag, bool isSet)
        {
            words.Remove(flag);
            words.AddRange(isSet ? [flag] : []);
        }

        if (aspects.Contains(Aspect.Direction))
        {
            Set("--directed", Terms.Of(model).IsDirected);
        }

        if (aspects.Contains(Aspect.Weights))
        {
            Set("--weighted", IsWeighted);
            if (words.IndexOf("--weight") is >= 0 and var at)
            {
                words.RemoveRange(at, 2);
            }
        }

        return words;
    }

    /// <summary>Takes over the process, and drops the options that the resulting one would refuse.</summary>
    private RunParameters WithEpidemic(RunParameters given)
    {
        var time = From(Aspect.Time).Parameters;
        var kind = From(Aspect.Model).Parameters.Model;
        var keepsModel = kind == given.Model;

        // A rule that the original had no use for, such as one for weights where it had none, is the other run's.
        var hadRule = Terms.Of(original).IsWeighted && !given.Continuous;
        var rule = (hadRule ? From(Aspect.Transmission) : model).Parameters.Transmission;
        var hadReinfection = given is { Model: Model.Sis, Continuous: false };
        var backToBack = (hadReinfection ? From(Aspect.BackToBack) : model).Parameters.BackToBack;
        return given with
        {
            Model = kind,
            Continuous = time.Continuous,
            Recovery = time.Recovery,
            Transmission = IsWeighted && !time.Continuous ? rule : default,
            BackToBack = backToBack && kind == Model.Sis && !time.Continuous,
            Major = keepsModel ? given.Major : null,
            Coverage = keepsModel ? given.Coverage : model.Parameters.Coverage,
            Thinning = given.Thinning || !keepsModel,
            RankBy = keepsModel ? given.RankBy : model.Parameters.RankBy,
        };
    }

    /// <summary>Takes over the values of p or λ, and the measure that ranks the nodes at them.</summary>
    private RunParameters WithPoints(RunParameters given)
    {
        var pairs = runs.Pairing.Pairs;
        if (aspects.Contains(Aspect.Measure))
        {
            // A run takes one --rank-by, so points at which the other run has a second measure are left out.
            var measure = pairs.First(pair => pair.One.RankedBy != pair.Other.RankedBy).One.RankedBy;
            pairs = Array.FindAll(pairs, pair => pair.One.RankedBy == measure);
            var needsCoverage = model.MeasureOf(measure) == Measure.Coverage;
            given = given with { RankBy = measure, Coverage = given.Coverage || needsCoverage };
        }

        if (!runs.Pairing.IsExact && !aspects.Contains(Aspect.Points))
        {
            return given;
        }

        double[] Values(Scale scale) => [.. pairs.Select(pair => scale.Of(pair.One))];
        return StrengthDifference.FairScale(runs, given, IsWeighted) == Scale.P
            ? given with { Lambda = null, P = Values(Scale.P) }
            : given with { Lambda = Values(Scale.Lambda) };
    }

    /// <summary>Keeps the cut-off at the same number of infectious periods, however long one is.</summary>
    private RunParameters WithCutOff(RunParameters given)
    {
        var periods = MeasureDifferences.PeriodsOf(From(Aspect.CutOff)) ?? MeasureDifferences.PeriodsOf(model);
        var steps = Math.Round((periods ?? Epidemic.Periods) / (given.Recovery ?? 1));
        return given with { MaxSteps = (int)Math.Clamp(steps, 1, SimulationOptions.MostSteps) };
    }

    // A space that is escaped or within quotes does not end a word.
    [GeneratedRegex(@"(?:\\.|'[^']*'|[^ ])+")]
    private static partial Regex ShellWords();
}
