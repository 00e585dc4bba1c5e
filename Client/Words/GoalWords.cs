using Spreaders.Client.Results;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Words;

/// <summary>The prose that differs between protecting, watching and spreading.</summary>
internal sealed record GoalWords
{
    private static readonly GoalWords Protect = new()
    {
        Title = "Whom to protect",
        Doing = "Protecting",
        Nobody = "nobody protected",
        Nodes = "nodes protected",
        Infections = "infections in an outbreak",
        Definition = "Infections are a mean over all outbreaks from a random node, those that fizzle out at once "
            + "included. A protected node is fully immune, and an outbreak that would start there counts 0.",
    };

    private static readonly GoalWords Watch = new()
    {
        Title = "Whom to watch",
        Doing = "Watching",
        Nobody = "nobody watched",
        Nodes = "nodes watched",
        Infections = "infections before detection",
        Definition = "Infections are a mean over all outbreaks from a random node, those that fizzle out at once "
            + "included. They count until a watched node is infected, and in full if none ever is.",
    };

    private static readonly GoalWords Spread = new()
    {
        Title = "Where to start an outbreak",
        Doing = "Starting from",
        Nobody = "no node infected",
        Nodes = "nodes infected at the start",
        Infections = "infections in an outbreak",
        Definition = "Infections are a mean over all outbreaks that start from the whole set at once, those that "
            + "fizzle out included. The set's own nodes count.",
        IsMoreBetter = true,
    };

    /// <summary>Comes before the network's name in the report's title.</summary>
    public required string Title { get; init; }

    /// <summary>Opens a sentence, before the nodes.</summary>
    public required string Doing { get; init; }

    /// <summary>The empty set, after "with".</summary>
    public required string Nobody { get; init; }

    /// <summary>The title of an axis of the number of nodes.</summary>
    public required string Nodes { get; init; }

    /// <summary>The title of an axis of infections.</summary>
    public required string Infections { get; init; }

    /// <summary>What the infections of a set are.</summary>
    public required string Definition { get; init; }

    public bool IsMoreBetter { get; init; }

    public static GoalWords Of(Goal goal) =>
        goal switch
        {
            Goal.Protect => Protect,
            Goal.Watch => Watch,
            _ => Spread,
        };

    public IEnumerable<SetRecord> BestFirst(IEnumerable<SetRecord> sets) =>
        sets.OrderBy(set => IsMoreBetter ? -set.Infections.Value : set.Infections.Value);

    /// <summary>"20% fewer": the reference's infections beside another set's, from the gap in its favour.</summary>
    public string Difference(double gap, double error) =>
        $"{EstimateText.Gap(gap, error)} {(gap > 0 == IsMoreBetter ? "more" : "fewer")}";

    public string Difference(EstimateRecord gap) => Difference(gap.Value, gap.Error);

    /// <summary>"between 2% more and 9% fewer": the 95% interval of that gap.</summary>
    public string Range(EstimateRecord gap) =>
        $"between {Difference(gap.Low, gap.Error)} and {Difference(gap.High, gap.Error)}";
}
