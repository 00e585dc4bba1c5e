using System.Text.Json;
using Spreaders.Core;
using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>A choice can be repeated and replayed, and a question with no answer is refused.</summary>
public sealed class ChoiceStudyTests
{
    /// <summary>It has too many sets of four to try them all, so the searches run.</summary>
    private static readonly Network Sparse = Graphs.Random(40, 0.07, seed: 1);

    private static readonly ChoiceOptions Valid = new() { Goal = Goal.Protect, Count = 2 };

    private static readonly Dictionary<string, ChoiceOptions> Refused = new()
    {
        ["Give a count"] = Valid with { Count = null },
        ["count is 0"] = Valid with { Count = 0 },
        ["count is 41, but only 40 nodes"] = Valid with { Count = 41 },
        ["count is 2, but only 1 node"] = Valid with { Among = [7] },
        ["count is 2, but only 0 nodes"] = Valid with { Among = [] },
        ["among has node 7 twice"] = Valid with { Among = [7, 8, 7] },
        ["among has node -1"] = Valid with { Among = [7, 8, -1] },
        ["Set 2 has node 40"] = Valid with { Sets = [[1], [2, 40]] },
        ["Set 1 has node 3 twice"] = Valid with { Sets = [[3, 3]] },
        ["size of set 1 is 0"] = Valid with { Sets = [[]] },
        ["number of sets is 33"] = Valid with { Sets = [.. Enumerable.Range(0, 33).Select(node => new[] { node })] },
        ["goal is 3"] = Valid with { Goal = (Goal)3 },
        ["budget is -1"] = Valid with { Budget = -1 },
        ["tolerance is 0"] = Valid with { Tolerance = 0 },
        ["max-steps is 0"] = Valid with { MaxSteps = 0 },
        ["major is a size of SIR"] = Valid with { Major = 5 },
    };

    public static MatrixTheoryData<Goal, string> Studies { get; } = new(Goals, ["one step", "SIR, continuous"]);

    public static MatrixTheoryData<Goal, string> GoalsAndProcesses { get; } = new(Goals, [.. Epidemics.Keys]);

    public static TheoryData<string> Refusals { get; } = new(Refused.Keys);

    [Theory]
    [MemberData(nameof(Studies))]
    public void TheSeedAloneDecidesTheNumbers(Goal goal, string process)
    {
        var options = SmallStudy(goal, process);
        string On(int threads, long seed) =>
            Json(Choice.Run(Sparse, Epidemics[process], options with { Seed = seed }, threads, null, Cancellation));

        var onOneThread = On(threads: 1, seed: 1);

        Assert.Equal(onOneThread, On(threads: 5, seed: 1));
        Assert.NotEqual(onOneThread, On(threads: 1, seed: 2));
    }

    [Theory]
    [MemberData(nameof(Studies))]
    public void AStudyThatIsGivenStoredAnswersAsksForTheSameRounds(Goal goal, string process)
    {
        ChoiceProblem NewProblem() => new(Sparse, Epidemics[process], SmallStudy(goal, process));
        var study = new ChoiceStudy(NewProblem());
        var stored = new List<(string Round, string Answers)>();
        while (study.Next() is { } round)
        {
            // Jobs are done last first, from copies and each on a new problem, as on different silos.
            var copies = round.Jobs.Reverse().Select(job => Parse<ChoiceJob>(Json(job)));
            List<ChoiceAnswer> answers = [.. copies.Select(job => job.Do(NewProblem(), Cancellation)).Reverse()];
            stored.Add((Json(round), Json(answers)));
            Assert.Equal(stored[^1].Round, Json(study.Next()));
            study.Add(answers);
        }

        var replayed = new ChoiceStudy(NewProblem());
        foreach (var (round, answers) in stored)
        {
            Assert.Equal(round, Json(replayed.Next()));
            replayed.Add(Parse<ChoiceAnswer[]>(answers));
        }

        Assert.Null(replayed.Next());
        Assert.Equal(Json(study.Result()), Json(replayed.Result()));
        Assert.Equal(Json(study.Result()), Json(Run(Sparse, Epidemics[process], SmallStudy(goal, process))));
    }

    [Theory]
    [LongSuite]
    [MemberData(nameof(GoalsAndProcesses))]
    public void EverySetIsWholeAndAllowedEvenWithNoBudget(Goal goal, string process)
    {
        int[] among = [.. Enumerable.Range(20, 20)];
        foreach (var (count, p) in new[] { (1, 0.2), (4, 0), (4, 1), (16, 0.2), (20, 0.2) })
        {
            var options = SmallStudy(goal, process) with { Count = count, Among = among, Budget = 0 };

            var result = Run(Sparse, Epidemics[process] with { P = p }, options);

            foreach (var set in result.Rivals.Concat(result.RunnersUp).Append(result.Chosen!))
            {
                Assert.Equal(count, set.Nodes.Count);
                Assert.Equal(count, set.Nodes.Intersect(among).Count());
                Assert.InRange(set.Infections.Value, set.Infections.Low, set.Infections.High);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Refusals))]
    public void AQuestionWithNoAnswerIsRefusedByName(string cause)
    {
        var refusal = Assert.Throws<InvalidInputException>(() => Run(Sparse, new Epidemic(0.2), Refused[cause]));

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AChoiceCanBeCancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(
            () => Choice.Run(Sparse, new Epidemic(0.2), Valid, cancellation: new CancellationToken(canceled: true))
        );

    private static ChoiceOptions SmallStudy(Goal goal, string process) =>
        Options(goal, Epidemics[process], cutOff: 6) with { Count = 4, Sets = [[5, 6]], Budget = 200_000 };

    private static string Json<T>(T value) => JsonSerializer.Serialize(value);

    private static T Parse<T>(string json) => JsonSerializer.Deserialize<T>(json, JsonSerializerOptions.Strict)!;
}
