using Spreaders.Client.Results;
using Spreaders.Core.Estimates;
using Spreaders.Core.Studies;

namespace Spreaders.Tests.EndToEnd.Words;

/// <summary>Made-up contents of run.json, to put into words.</summary>
internal static class Records
{
    public static RunRecord Run { get; } =
        new()
        {
            Command = "spreaders run 'my --p net.txt' --p 0.1 --runs 1000",
            Parameters = new RunParameters
            {
                P = [0.1],
                Runs = 1000,
                MaxSteps = 300,
                Theories = [],
            },
            Network = new NetworkRecord("my --p net.txt", "hash", null),
            Nodes = 100,
            Edges = 200,
            LambdaMax = 5,
            ThresholdAnnealed = 0.2,
            Timings = new Timings(0, 10, 0),
            Notes = [],
        };

    /// <summary>One letter a place: Ahead, Tied or Open.</summary>
    public static Standing[] Places(string letters) =>
        [.. letters.Select(letter => Enum.GetValues<Standing>().Single(standing => $"{standing}"[0] == letter))];

    /// <summary>Leaders a to f, whose 1 − b falls from 0.8 by the step. With no places it is release 1's.</summary>
    public static PointRecord Point(string? places, double step = 0.1) =>
        new()
        {
            P = 0.1,
            Lambda = 0.5,
            Means = new() { ["b"] = 0.9 },
            TheoryB = [],
            RankedBy = RankBy.Endemic,
            RankedFrom = "simulation",
            Top =
            [
                .. from place in Enumerable.Range(0, 6)
                let value = 0.8 - step * place
                select new LeaderRecord($"{"abcdef"[place]}", 3, value, value - 0.01, value + 0.01, []),
            ],
            Settling = places is null ? null : new SettlingRecord(Places(places), 0.01, 1000, 0, 0, null, null),
            Notes = [],
        };
}
