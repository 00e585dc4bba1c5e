using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Choosing;

namespace Spreaders.Tests.EndToEnd.Words;

/// <summary>Made-up contents of choice.json, to put into words. A set is written as its one-letter labels.</summary>
internal static class Choices
{
    /// <summary>Protecting a, b and c leaves 41 of 3,800 infections, and the best rule leaves 51.</summary>
    public static ChoicePointRecord Point { get; } =
        new()
        {
            P = 0.3,
            Lambda = 1.5,
            Candidates = 100,
            Budget = 200_000_000,
            Tolerance = 0.01,
            Outbreaks = 10_000,
            BestRule = "adaptive_degree",
            Nobody = Set("", 3800, 100, SetStanding.Worse, 0.989) with { EndemicOrMajor = Estimate(0.231, 0.004) },
            Chosen = Set("abc", 41, 1) with { EndemicOrMajor = Estimate(0.0012, 0.0002), LambdaLeft = 0.59 },
            Rivals = [Rival("abd", 51, SetStanding.Worse, 0.196)],
        };

    /// <summary>Its interval reaches two standard errors each way.</summary>
    public static EstimateRecord Estimate(double value, double error) =>
        new(value, error, value - 2 * error, value + 2 * error);

    public static SetRecord Set(
        string nodes,
        double infections,
        double error,
        SetStanding? standing = null,
        double? gap = null
    ) =>
        new()
        {
            Nodes = [.. nodes.Select(letter => $"{letter}")],
            Infections = Estimate(infections, error),
            EndemicOrMajor = new EstimateRecord(0, 0, 0, 0.000369),
            Standing = standing,
            Gap = gap is { } share ? Estimate(share, standing == SetStanding.Open ? 0.02 : 0.002) : null,
        };

    public static SetRecord Rival(string nodes, double infections, SetStanding standing, double? gap) =>
        Set(nodes, infections, infections == 0 ? 0 : 1, standing, gap) with { Name = "adaptive_degree" };

    public static SetRecord Own(string file, string nodes, double infections, SetStanding? standing, double? gap) =>
        Set(nodes, infections, 1, standing, gap) with { Name = SetRecord.OwnPrefix + file };

    public static ChoiceRecord Record(Goal goal, params ChoicePointRecord[] points) =>
        new(Records.Run) { Goal = goal, Count = points[0].Chosen?.Nodes.Count, Results = points };

    public static ChoiceCase Case(ChoicePointRecord point, Goal goal = Goal.Protect) => new(Record(goal, point), point);
}
