using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Choosing;
using static Spreaders.Client.Words.EstimateText;

namespace Spreaders.Client.Words;

/// <summary>What the terminal and the report say of a choice at one p, after its headline.</summary>
internal sealed class ChoiceFindings(ChoiceCase at)
{
    private const int MostNodesNamed = 20;

    private readonly ChoicePointRecord point = at.Point;

    private string All => at.Size == 2 ? "both" : $"all {at.Size:N0}";

    /// <summary>They stand beside the answer, since they change what it means.</summary>
    public IEnumerable<string> Warnings()
    {
        if (at.NothingSpreads)
        {
            yield return NothingSpreads();
        }

        if (at.BetterOrder is { } first)
        {
            yield return FewerDoBetter(first);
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
        var large = at.Terms.Process.Large;
        return at.Goal switch
        {
            Goal.Protect => Names.Sentences(TakingOff(large), LambdaLeft()),
            Goal.Watch => $"{Detection()} {TakingOff($"{large} undetected")}",
            _ => $"The chance that an outbreak becomes {large} is {Chance(at.Reference.EndemicOrMajor)}.",
        };
    }

    private static string RuleDidBetter(SetRecord rule) =>
        $"The search passed over {(rule.IsRandomDraw ? "the single draw" : "the rule")} {SetText.Quoted(rule)}, which "
        + "then did better on fresh outbreaks. Take its nodes from rivals.csv, or search with a larger --budget.";

    /// <summary>Two bounds differ only by the outbreaks behind them, so the looser one is given for both.</summary>
    private string TakingOff(string large)
    {
        var after = at.Reference.EndemicOrMajor;
        var before = point.Nobody.EndemicOrMajor;
        var eitherWay = $"with the set or with {at.Words.Nobody}";
        if (MayBeNever(after) && MayBeNever(before))
        {
            var seen = after.Value == 0 && before.Value == 0 ? "No" : "Hardly any";
            var bound = Chance(after.High > before.High ? after : before);
            return $"{seen} simulated outbreak became {large}, {eitherWay}: the chance is {bound} either way.";
        }

        var lower = after.Low < before.Low ? after : before;
        var chances =
            MayBeAlways(after) && MayBeAlways(before) ? $"{Chance(lower)}, {eitherWay}"
            : Chance(after) == Chance(before) ? $"{Chance(after)}, as it is with {at.Words.Nobody}"
            : $"{Chance(after)}, against {Chance(before)} with {at.Words.Nobody}";
        return $"The chance that an outbreak becomes {large} is {chances}.";
    }

    private string NothingSpreads()
    {
        const string Meaning = "so the figures cannot show that a set is better than another of its size.";
        var cutOff = Wording.Count(at.Choice.Parameters.MaxSteps, at.Terms.Time.Unit);
        return at.ReachesCutOff
            ? $"The cut-off of {cutOff} ends outbreaks before any new infection is counted, {Meaning} "
                + "Raise --max-steps."
            : $"Nothing spreads: no simulated outbreak got beyond where it started, {Meaning} "
                + "Check p and how the network was read.";
    }

    private string FewerDoBetter(CurveRecord first) =>
        $"Fewer nodes do better: starting from {First(first.Order)} gives {Count(first.Infections, "infection")}, "
        + $"against {Mean(at.Reference.Infections)} from {All}. A node that is already infected cannot catch the "
        + "infection again, so neighbours that start together waste their chances on each other.";

    private string First(int order) =>
        order == 1 ? $"{Names.Node(at.Reference.Nodes[0])} alone" : $"the first {order:N0}";

    private string RunnerUpDidBetter(SetRecord set) =>
        "The search passed over a set that then did better on fresh outbreaks, "
        + $"with {Count(set.Infections, "infection")}. "
        + (new CloseSets(at).Exchange(set) is { } exchange
            ? $"It has {exchange}."
            : "Its nodes are under \"runners_up\" in choice.json.");

    private string? Enough()
    {
        if (point.Enough is not { } enough || at.BetterOrder is not null)
        {
            return null;
        }

        if (enough == 0)
        {
            return "Doing nothing would be nearly as good: the chosen set changes infections by less than "
                + $"{Numbers.Exact(ChoiceResult.NoBenefit)}.";
        }

        var gives = $"{First(enough)} {(enough == 1 ? "gives" : "give")}";
        var most = $"at least {Numbers.Exact(1 - ChoiceResult.NearlyAsWell)}";
        return at.Words.IsMoreBetter
            ? $"Fewer nodes would be enough: {gives} {most} as many infections as {All}."
            : $"Fewer nodes would be enough: {gives} {most} of the benefit of {All}, with at most "
                + $"{Numbers.Exact(ChoiceResult.NearlyAsWell)} more infections.";
    }

    // Even among all possible sets the winner is picked by a noisy simulation, so it is never called the best.
    private string? Search() =>
        at.HadNoChoice ? "There was no other set to choose."
        : point.TriedAllSets ? "The search tried every possible set."
        : at.Reference.Infections.Value == 0 || at.PassedOver.Any() ? null
        : "The search could not try every set, so it cannot rule out a better one.";

    private string? LambdaLeft() =>
        at.Choice.HasLambda && point.Lambda > 0 && at.Size < at.Choice.Nodes && at.Reference.LambdaLeft is { } left
            ? $"Among the unprotected nodes λ is {left:G4}, against {point.Lambda:G4} in the whole network."
            : null;

    private string Detection()
    {
        var end = at.HasCutOff ? "is detected, dies out or reaches the cut-off" : "is detected or dies out";
        return $"{Names.Capital(Chance(at.Reference.Detected!))} of outbreaks are detected, and the mean time until "
            + $"one {end} is {Count(at.Reference.Time!, at.Terms.Time.Unit)}.";
    }
}
