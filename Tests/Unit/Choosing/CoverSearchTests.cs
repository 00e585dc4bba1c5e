using Spreaders.Core.Choosing;
using Spreaders.Core.Choosing.Searches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Randomness;
using static Spreaders.Tests.Unit.Choosing.Cases;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>
/// The searches for watching and spreading by themselves. The right sets lead by over 10 standard errors, so false
/// alarms are negligible.
/// </summary>
public sealed class CoverSearchTests
{
    private const long Work = 400_000;

    /// <summary>Nodes 0 to 9 are a clique, and have the most contacts. Nodes 10 and 18 are the hubs of stars.</summary>
    private static readonly Network CliqueAndStars = Graphs.Of(
        26,
        [
            .. CliqueChain.Edges(10),
            .. Enumerable.Range(11, 7).Select(leaf => (10, leaf)),
            .. Enumerable.Range(19, 7).Select(leaf => (18, leaf)),
        ]
    );

    public static MatrixTheoryData<Goal, string> GoalsAndProcesses { get; } =
        new([Goal.Watch, Goal.Spread], [.. Epidemics.Keys]);

    [Theory]
    [InlineData(Goal.Watch, Model.Sir)]
    [InlineData(Goal.Watch, Model.Sis)]
    [InlineData(Goal.Spread, Model.Sir)]
    [InlineData(Goal.Spread, Model.Sis)]
    public void GivesEachPocketOneNode(Goal goal, Model model)
    {
        var epidemic = new Epidemic(0.8) { Model = model };
        var problem = new ChoiceProblem(CliqueAndStars, epidemic, Options(goal, epidemic, 20) with { Count = 3 });
        static int PocketOf(int node) => node < 10 ? 0 : node < 18 ? 1 : 2;

        Assert.Equal([0, 1, 2], Search(problem).Build(Work).Select(PocketOf).Order());
        Assert.Equal([0, 1, 2], Search(problem).Improve([0, 1, 2], Work).Select(PocketOf).Order());
        Assert.Equal([0, 1, 2], Search(problem).Order([0, 1, 2, 10, 18], Work)[..3].Select(PocketOf).Order());
    }

    /// <summary>
    /// An outbreak swings to and fro in a clique, with a mean of about half of its nodes, but back-to-back infection
    /// would fill it. So the dual prefers a clique of 6 to a star of 8, and only simulating the swap finds the star.
    /// </summary>
    [Fact]
    public void SimulationCorrectsTheDual()
    {
        var network = Graphs.Of(14, [.. CliqueChain.Edges(6), .. Enumerable.Range(7, 7).Select(leaf => (6, leaf))]);
        var epidemic = new Epidemic(0.9);
        var options = Options(Goal.Spread, epidemic, cutOff: 20) with { Count = 1 };

        var set = Search(new ChoiceProblem(network, epidemic, options)).Build(Work);

        Assert.InRange(Assert.Single(set), 6, 13);
    }

    [Theory]
    [MemberData(nameof(GoalsAndProcesses))]
    public void ChoosesDistinctCandidatesWithAnyWork(Goal goal, string process)
    {
        int[] among = [25, 3, 4, 10, 12, 19];
        var epidemic = Epidemics[process];
        foreach (var (count, work) in new[] { (1, 0), (4, 1), (6, 50_000), (3, 50_000) })
        {
            var options = Options(goal, epidemic, cutOff: 5) with { Count = count, Among = among };
            var problem = new ChoiceProblem(CliqueAndStars, epidemic, options);

            var built = Search(problem).Build(work);
            var improved = Search(problem).Improve(built, work);

            Assert.Equal(count, built.Length);
            Assert.Equal(built, built.Intersect(among));
            Assert.Equal(built, Search(problem).Build(work));
            Assert.Equal(count, improved.Length);
            Assert.Equal(improved, improved.Intersect(among));
            Assert.Equal(improved.Order(), Search(problem).Order(improved, work).Order());
        }
    }

    [Theory]
    [MemberData(nameof(GoalsAndProcesses))]
    public void KeepsToItsWork(Goal goal, string process)
    {
        var epidemic = Epidemics[process];
        var options = Options(goal, epidemic, cutOff: 20) with { Count = 10 };
        var search = Search(new ChoiceProblem(Graphs.Random(200, 0.02, seed: 1), epidemic, options));

        search.Build(Work);

        Assert.InRange(search.Work, 0.7 * Work, 1.3 * Work);
    }

    private static CoverSearch Search(ChoiceProblem problem) =>
        (CoverSearch)SetSearch.For(problem, new SplitMix(1), Cancellation);
}
