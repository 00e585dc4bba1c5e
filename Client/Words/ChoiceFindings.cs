using Spreaders.Client.Results;
using Spreaders.Core.Choosing;
using static Spreaders.Client.Words.EstimateText;

namespace Spreaders.Client.Words;

/// <summary>What the terminal and the report say of a choice at one p, after its headline.</summary>
internal sealed class ChoiceFindings(ChoiceCase at)
{
    private const int MostNodesNamed = 20;

    private readonly ChoicePointRecord point = at.Point;

    /// <summary>They stand beside the answer, since they change what it means.</summary>
    public IEnumerable<string> Warnings()
    {
        if (at.NothingSpreads)
        {
            yield return "Nothing spreads: no simulated outbreak got beyond where it started, so the figures cannot "
                + "show that a set is better than another of its size. Check p and how the network was read.";
        }

        if (at.PassedOver.FirstOrDefault() is { } better)
        {
            yield return better.Name is null ? RunnerUpDidBetter(better) : RuleDidBetter(better);
        }
    }

    /// <summary>Names the chosen nodes, for where no table follows. The headline names a single one.</summary>
    public string? Nodes() =>
        point.Chosen?.Nodes switch
        {
            null or [_] => null,
            { Count: <= MostNodesNamed } all => $"In order, they are {SetText.Nodes(all)}.",
            var all => $"The first {MostNodesNamed} are {SetText.Nodes([.. all.Take(MostNodesNamed)])}.",
        };

    /// <summary>Whether fewer nodes or other nodes would do, and how far the search went.</summary>
    public IEnumerable<string> OnTheSet()
    {
        if (point.Chosen is null || at.NothingSpreads)
        {
            return [];
        }

        string?[] all = [Enough(), .. new CloseSets(at).Sentences(), Search()];
        return all.OfType<string>();
    }

    /// <summary>The measures that go beside the infections.</summary>
    public string OtherMeasures()
    {
        var chance = Chance(at.Reference.EndemicOrMajor);
        var takesOff = $"an outbreak becomes {at.Terms.Process.Large}";
        var before = Chance(point.Nobody.EndemicOrMajor);
        var both = chance == before
            ? $"{chance}, as it is with {at.Words.Nobody}"
            : $"{chance}, against {before} with {at.Words.Nobody}";
        return at.Goal switch
        {
            Goal.Protect => Names.Sentences($"The chance that {takesOff} is {both}.", LambdaLeft()),
            Goal.Watch => $"{Detection()} The chance that {takesOff} undetected is {both}.",
            _ => $"The chance that {takesOff} is {chance}.",
        };
    }

    private static string RuleDidBetter(SetRecord rule) =>
        $"The search passed over the rule {SetText.Quoted(rule)}, which then did better on fresh outbreaks. "
        + "Take its nodes from rivals.csv, or search with a larger --budget.";

    private string RunnerUpDidBetter(SetRecord set) =>
        "The search passed over a set that then did better on fresh outbreaks, "
        + $"with {Count(set.Infections, "infection")}. "
        + (new CloseSets(at).Exchange(set) is { } exchange
            ? $"It has {exchange}."
            : "Its nodes are under \"runners_up\" in choice.json.");

    private string? Enough()
    {
        var within = $"infections are within {Numbers.Exact(ChoiceResult.NearlyAsWell)} of those with";
        var all = at.Size == 2 ? "both" : $"all {at.Size:N0}";
        var first = point.Enough == 1 ? $"{Names.Node(at.Reference.Nodes[0])} alone" : $"the first {point.Enough:N0}";
        return point.Enough switch
        {
            null => null,
            0 => $"Doing nothing would be nearly as good: with {at.Words.Nobody}, {within} the chosen set.",
            _ => $"Fewer nodes would do nearly as well: with {first}, {within} {all}.",
        };
    }

    // Even among all possible sets the winner is picked by a noisy simulation, so it is never called the best.
    private string? Search() =>
        at.HadNoChoice ? "There was no other set to choose."
        : point.TriedAllSets ? "The search tried every possible set."
        : at.Reference.Infections.Value == 0 || at.PassedOver.Any() ? null
        : "The search could not try every set, so it cannot rule out a better one.";

    private string? LambdaLeft() =>
        at.Choice.HasLambda && at.Size < at.Choice.Nodes && at.Reference.LambdaLeft is { } left
            ? $"Among the unprotected nodes λ is {left:0.00#}, against {point.Lambda:G4} in the whole network."
            : null;

    private string Detection()
    {
        var hasCutOff = at.Terms.Epidemic.Process.DefaultCutOff is not null;
        var end = hasCutOff ? "is detected, dies out or reaches the cut-off" : "is detected or dies out";
        return $"{Names.Capital(Chance(at.Reference.Detected!))} of outbreaks are detected, and the mean time until "
            + $"one {end} is {Count(at.Reference.Time!, at.Terms.Time.Unit)}.";
    }
}
