using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Comparing;

/// <summary>How two runs differ in their networks and epidemics, which is what a user sets out to vary.</summary>
internal static class SetupDifferences
{
    /// <summary>Sums of the same weights in another order differ by less than this share.</summary>
    private const double RoundingOfSum = 1e-9;

    public static IEnumerable<Difference> Of(RunPair runs)
    {
        bool Both(Func<RunRecord, bool> holds) => holds(runs.One.Record) && holds(runs.Other.Record);
        Difference? If<T>(Aspect kind, Func<RunRecord, T> of, string subject, Func<RunRecord, string> words) =>
            runs.Differ(of) ? new(kind, $"{subject} {runs.Each(words)}") : null;

        var haveSteps = Both(run => !run.Parameters.Continuous);
        Difference?[] all =
        [
            Network(runs),
            Immunity(runs),
            If(Aspect.Direction, IsDirected, "Infection passes", Direction),
            If(Aspect.Weights, IsWeighted, "The links are", Weights),
            WithSizes(runs, If(Aspect.Model, run => run.Parameters.Model, "The model is", ModelName)),
            If(Aspect.Time, run => (run.Parameters.Continuous, run.Parameters.Recovery), "Infection lasts", Period),
            haveSteps && Both(IsWeighted)
                ? If(Aspect.Transmission, run => run.Parameters.Transmission, "A link of weight w transmits", Rule)
                : null,
            haveSteps && Both(run => run.IsSimulated && run.Parameters.Model == Model.Sis)
                ? If(Aspect.BackToBack, run => run.Parameters.BackToBack, "A node can be reinfected", Reinfection)
                : null,
            Source(runs),
            Both(run => run.IsSimulated)
                ? If(Aspect.Seed, run => run.Parameters.Seed, "The random seed is", run => $"{run.Parameters.Seed}")
                : null,
        ];
        return all.OfType<Difference>();
    }

    private static bool IsDirected(RunRecord run) => Terms.Of(run).IsDirected;

    private static bool IsWeighted(RunRecord run) => Terms.Of(run).IsWeighted;

    private static string Direction(RunRecord run) =>
        IsDirected(run)
            ? $"one way along {Wording.Count(run.Whole.Edges, "link")}"
            : $"both ways along {Wording.Count(run.Whole.Edges, "link")}";

    private static string Weights(RunRecord run) => IsWeighted(run) ? "weighted" : "unweighted";

    private static string ModelName(RunRecord run) => run.Parameters.Model.ToString().ToUpperInvariant();

    private static string Period(RunRecord run) =>
        run.Parameters switch
        {
            { Continuous: true } => "a random length of continuous time",
            { Recovery: { } chance } => $"{1 / chance:G4} steps on average",
            _ => "one step",
        };

    private static string Rule(RunRecord run) => Terms.Of(run).Time.WeightRule;

    private static string Reinfection(RunRecord run) =>
        run.Parameters.BackToBack ? "in the step in which it recovers" : "only after that step";

    /// <summary>SIS and SIR both have a column "size", and it does not count the same thing.</summary>
    private static Difference? WithSizes(RunPair runs, Difference? models)
    {
        const string Sizes = "An SIS size counts reinfections too, and leaves out the outbreaks that become endemic";
        var comparesSizes = runs.Pairing.Pairs.Any(pair =>
            pair is { One.RankedBy: RankBy.Size, Other.RankedBy: RankBy.Size }
        );
        return models is not null && comparesSizes ? models with { Message = $"{models.Message}. {Sizes}" } : models;
    }

    private static Difference? Source(RunPair runs)
    {
        static string From(PointRecord point) =>
            point.RankedFrom switch
            {
                null => "the degrees",
                "simulation" => "simulation",
                var theory => Names.Theory(theory),
            };

        return Array.Find(runs.Pairing.Pairs, pair => pair.One.RankedFrom != pair.Other.RankedFrom) is { } unlike
            ? new(
                Aspect.Source,
                $"The ranking comes from {From(unlike.One)} in {runs.Names.One} and from {From(unlike.Other)} in "
                    + runs.Names.Other
            )
            {
                IsAvoidable = false,
            }
            : null;
    }

    private static Difference? Immunity(RunPair runs)
    {
        if (!runs.Differ(run => run.Immune?.Hash))
        {
            return null;
        }

        static string Who(RunRecord run) => run.Immune is { } immune ? $"{immune.Count:N0} ({immune.Source})" : "none";
        var message = $"The immune nodes differ: there are {runs.Each(Who)}";
        if (runs.BothHaveLambda && runs.Pairing.IsExact)
        {
            var (one, other) = runs.Pairing.Pairs[^1];
            message += $". So the λ left is {one.LambdaMet:G4} in {runs.Names.One} and {other.LambdaMet:G4} in "
                + $"{runs.Names.Other}, at {runs.Pairing.Scale.Name} = {runs.Pairing.Scale.Of(one):G4}";
        }

        // One run's list need not fit the other's network, so no repeat is offered.
        return new(Aspect.Immunity, message) { IsAvoidable = false, IsWarning = Network(runs) is not null };
    }

    /// <summary>Null for one network, also if it was read in two ways.</summary>
    private static Difference? Network(RunPair runs)
    {
        if (!runs.Differ(run => run.Whole.Hash))
        {
            return null;
        }

        var shared = runs.One.Labels.Intersect(runs.Other.Labels).Count();
        var areReadAlike = !runs.Differ(IsDirected) && !runs.Differ(IsWeighted);

        // The tables lack the immune nodes, so if those differ, labels and degrees say nothing of the networks.
        var haveSameImmune = !runs.Differ(run => run.Immune?.Hash);
        var labelsAgree = shared == runs.One.Record.Nodes || !haveSameImmune;
        var haveSameNodes = !runs.Differ(run => run.Whole.Nodes) && labelsAgree;

        // Directions change every degree, so with and without them only the file's name tells two networks apart.
        var degreesTell = !runs.Differ(IsDirected) && haveSameImmune;
        var degrees = degreesTell ? Changed(runs, "degree") : 0;
        var areOtherFiles = !degreesTell && runs.Differ(run => Path.GetFileName(run.Network.Source));
        if (haveSameNodes && degrees == 0 && !areReadAlike && !areOtherFiles)
        {
            return null;
        }

        var strengths = areReadAlike && degreesTell && degrees == 0 ? Changed(runs, "strength") : 0;
        var sizes = runs.Each(run => $"{Wording.Nodes(run.Whole.Nodes)} with {Wording.Count(run.Whole.Edges, "link")}");
        var change =
            degrees > 0 ? $", and the number of links differs for {degrees:N0} of them"
            : strengths > 0 ? $", and the total weight differs for {strengths:N0} of them"
            : "";
        var which = runs.HasImmune ? " that are immune in neither" : "";
        return new(Aspect.Network, $"The networks differ: {sizes}. They share {Wording.Nodes(shared)}{which}{change}");
    }

    /// <summary>How many of the nodes in both runs have two values of a centrality.</summary>
    private static int Changed(RunPair runs, string centrality)
    {
        IEnumerable<(string Label, double Value)> Values(SavedRun run) =>
            run.Labels.Zip(Array.Find(run.Centralities, column => column.Name == centrality).Scores ?? []);

        var others = Values(runs.Other).ToDictionary();
        return Values(runs.One).Count(node =>
            others.TryGetValue(node.Label, out var other) && Math.Abs(other - node.Value) > RoundingOfSum * node.Value
        );
    }
}
