using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Tests.Unit.Sir;
using Spreaders.Tests.Unit.Spectra;

namespace Spreaders.Tests.Unit.Theories;

public sealed class MessageTests
{
    private static readonly Epidemic OneStep = new(0.5) { Model = Model.Sir };

    public static MatrixTheoryData<string, bool, bool> Combinations => SirLambdaTests.Combinations;

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Combinations))]
    public void ItIsExactOnTrees(string process, bool weighted, bool directed)
    {
        var (random, epidemic) = (new Random(process.Length), SirLambdaTests.Epidemics[process]);
        var edges = Enumerable.Range(1, 6).Select(node => (From: random.Next(node), To: node)).ToList();
        var back = edges.Where(edge => directed && edge.To % 3 > 0).Select(edge => (edge.To, edge.From));
        var tree = Build([.. edges, .. back], weighted, directed);

        var (message, exact) = (Solve(tree, epidemic), new SirChain(tree, epidemic));

        Close.To(Enumerable.Range(0, 7).Select(exact.Size), message.Sizes, 1e-12, "size");
        Assert.Equal((0, null, null), (message.Major(0), message.B(0), message.Duration(0)));
        Assert.Empty(message.Notes);
    }

    /// <summary>The allowance is for the finite network; the noise of the means is below a fifth of it.</summary>
    [LongSuite]
    [Theory]
    [MemberData(nameof(Combinations))]
    public void ItIsCloseToTheSimulationOfARandomNetwork(string process, bool weighted, bool directed)
    {
        const int Nodes = 2000;
        var random = new Random(1);

        // Sources are uneven and targets are not, so that in- and out-components differ.
        var arcs = Enumerable
            .Range(0, (directed ? 5 : 3) * Nodes)
            .Select(_ => (From: random.Next(1 + random.Next(Nodes)), To: random.Next(Nodes)))
            .DistinctBy(arc => (Math.Min(arc.From, arc.To), Math.Max(arc.From, arc.To)));
        var network = Build([.. arcs], weighted, directed);
        var epidemic = SirLambdaTests.Epidemics[process].WithLambda(network, 1.8, Token);

        var message = Solve(network, epidemic);
        var simulated = Simulation.Run(network, epidemic, new() { Runs = 1000 }, 1, cancellation: Token);

        Close.To(simulated.Pooled.Size.Value!.Value, message.Sizes.Average(), 0.02, "mean size");
        Close.To(simulated.Nodes.Average(node => node.Major!.Value), message.Chances.Average(), 0.02, "mean major");

        // A node's own noise is at most 0.5/√1000 = 0.016.
        var squares = simulated.Nodes.Select((node, at) => Math.Pow(node.Major!.Value - message.Chances[at], 2));
        Assert.InRange(Math.Sqrt(squares.Average()), 0, 0.02);
    }

    [Theory]
    [InlineData(0.4, 0.3)]
    [InlineData(0.002, 0.003)]
    [InlineData(1e-7, 1e-6)]
    [InlineData(null, 0.8)]
    [InlineData(null, 300.0)]
    public void ArcsShareTheirSourcesPeriod(double? recovery, double p)
    {
        // Every node has four arcs. E (1 − t x)^n expands in the moments of 1 − t, which have closed forms.
        double Missed(int arcs) =>
            recovery is { } r
                ? r * Math.Pow(1 - p, arcs) / (1 - (1 - r) * Math.Pow(1 - p, arcs))
                : 1 / (1 + arcs * p);
        double Minor(int arcs, double x) =>
            Enumerable
                .Range(0, arcs + 1)
                .Sum(k =>
                    MathNet.Numerics.SpecialFunctions.Binomial(arcs, k)
                    * Math.Pow(1 - x, arcs - k)
                    * Math.Pow(x, k)
                    * Missed(k)
                );
        var cavity = Enumerable.Range(0, 1000).Aggregate(1.0, (x, _) => 1 - Minor(3, x));

        var message = Solve(
            Graphs.Complete(5),
            OneStep with
            {
                P = p,
                Recovery = recovery ?? 1,
                Continuous = recovery is null,
            }
        );

        Close.To(1 - Minor(4, cavity), message.Major(0), 1e-5);
    }

    [Fact]
    public void EachComponentHasItsOwnGiantAndThreshold()
    {
        // At p = 1/2 a clique of four is at its threshold, and the two larger ones are above theirs.
        static IEnumerable<(int, int)> Clique(int first, int size) =>
            from one in Enumerable.Range(0, size)
            from other in Enumerable.Range(0, one)
            select (first + one, first + other);

        var message = Solve(Graphs.Of(34, [.. Clique(0, 4), .. Clique(4, 10), .. Clique(14, 20)]), OneStep);

        Assert.Equal((0, null), (message.Major(0), message.Size(0)));
        Close.To(10, message.Size(4), 0.01);
        Close.To(20, message.Size(14), 0.01);
        Assert.Equal(
            ["The \"message\" theory gives no size for 4 nodes: the mean size is infinite at its threshold."],
            message.Notes
        );
    }

    [Fact]
    public void CertainAndImpossibleArcsAreSolved()
    {
        var certain = OneStep with { P = 1 };
        var lasso = Build([(0, 1), (1, 2), (2, 3), (3, 4), (4, 2), (4, 5)], weighted: false, directed: true);

        Assert.Equal([6, 5, 4, 4, 4, 1], Solve(lasso, certain).Sizes);
        Assert.All(Solve(Graphs.Ring(9), certain).Sizes, size => Assert.Equal(9, size));
        Assert.All(Solve(Graphs.Path(20_000), certain).Sizes, size => Assert.Equal(20_000, size));
        Assert.All(Solve(Graphs.Ring(9), OneStep with { P = 0 }).Sizes, size => Assert.Equal(1, size));
    }

    private static Prediction Solve(Network network, Epidemic epidemic) =>
        Prediction.Solve(network, Theory.Message, epidemic, cancellation: Token);

    private static Network Build(List<(int From, int To)> arcs, bool weighted, bool directed)
    {
        var random = new Random(2);
        return weighted
            ? Network.FromEdges(arcs.Select(arc => ($"{arc.From}", $"{arc.To}", 0.5 + random.NextDouble())), directed)
            : Network.FromEdges(arcs.Select(arc => ($"{arc.From}", $"{arc.To}")), directed);
    }
}
