using Spreaders.Core.Avalanches;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Tests.Unit.Avalanches;

namespace Spreaders.Tests.Unit.Studies;

/// <summary>The rate of wrong statements over many random seeds. Each case prints its counts.</summary>
/// <remarks>
/// A count fails above 20 in 200. At a true rate of 5% that happens with chance 0.12%, and at 15% with chance 97.5%.
/// </remarks>
[LongSuite]
public sealed class ConfidenceTests(ITestOutputHelper output)
{
    private const int Seeds = 200;
    private const int MostWrong = 20;

    /// <summary>The cost goes as 1/tolerance², and the rates depend only on the gaps in units of it.</summary>
    private const double Tolerance = 0.1;

    /// <summary>Just too far below the best to tie with it, whichever of the two comes first.</summary>
    private const double BeyondTolerance = 1 - 1.001 * Tolerance;

    /// <summary>On a small star, a fair share of outbreaks outlasts only an early cut-off.</summary>
    private const int EarlyCutOff = 3;

    private const int CutOff = 6;
    private const int Challengers = 16;
    private const long LongRun = 1_000_000;

    /// <summary>The places to settle, and each hub's value as a share of the best.</summary>
    private static readonly Dictionary<string, (int Top, double[] Shares)> Layouts = new()
    {
        // Any lead is false, and the first place goes to the luckiest.
        ["equal"] = (2, [.. Enumerable.Repeat(1.0, Challengers)]),

        // Any tie with the best is false, and each challenger has its chance of one.
        ["beyond"] = (1, [1, .. Enumerable.Repeat(BeyondTolerance, Challengers)]),

        // Gaps near zero, near half the tolerance and near all of it.
        ["mixed"] = (4, [1, 1, 0.999, 0.95, 0.949, 0.901, 0.9, BeyondTolerance, 0.89, 0.855, 0.854, 0.85]),
    };

    public static MatrixTheoryData<string, string> Chains { get; } =
        new(["size", "duration", "endemic", "plain size", "plain endemic", "sir"], Layouts.Keys);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [MemberData(nameof(Chains))]
    public void ClaimsHoldAgainstExactChainsWithNearTies(string kind, string layout)
    {
        var (top, shares) = Layouts[layout];

        CountWrongOnStars($"{kind}, {layout}", kind, OptionsFor(kind) with { Top = top }, shares);
    }

    // Two equals are the likeliest to show a false lead, and a narrow tolerance gives them many looks to do so.
    [Theory]
    [InlineData("duration")]
    [InlineData("plain size")]
    [InlineData("sir")]
    public void ClaimsHoldOverManyLooksAtEqualPairs(string kind)
    {
        var options = OptionsFor(kind) with { Top = 4, Tolerance = Tolerance / 4 };

        CountWrongOnStars($"{kind}, pairs", kind, options, [1, 1, 0.93, 0.93]);
    }

    // The long run has another random seed and no guide. Its errors are far below the margins that it judges.
    [Theory]
    [InlineData("size", 0.9)]
    [InlineData("plain size", 0.9)]
    [InlineData("duration", 0.9)]
    [InlineData("endemic", 1.6)]
    [InlineData("sir", 1.3)]
    public void ClaimsHoldAgainstALongRunOnTheKarateClub(string kind, double pTimesEigenvalue)
    {
        var path = Repository.Shared("networks/real/karate_club.graphml");
        Assert.SkipUnless(File.Exists(path), $"{path} is missing.");
        var network = NetworkFile.Read(path).Network;
        var epidemic = EpidemicFor(kind, pTimesEigenvalue / network.LargestEigenvalue);
        var options = OptionsFor(kind) with { Top = 5 };
        options = kind == "endemic" ? options with { MaxSteps = CutOff } : options;

        CountWrong($"{kind}, karate", network, epidemic, options, ByLongRun(network, epidemic, options));
    }

    private static Epidemic EpidemicFor(string kind, double p) =>
        new(p) { Model = kind == "sir" ? Model.Sir : Model.Sis };

    private static SimulationOptions OptionsFor(string kind) =>
        new()
        {
            Runs = 100,
            Tolerance = Tolerance,
            Plain = kind.StartsWith("plain", StringComparison.Ordinal),
            RankBy = kind == "sir" ? RankBy.Size : Enum.Parse<RankBy>(kind.Split(' ')[^1], ignoreCase: true),
        };

    private static double[] ByLongRun(Network network, Epidemic epidemic, SimulationOptions options)
    {
        var plain = options with { Runs = LongRun, Top = null, Plain = true, Seed = 0 };
        var result = Simulation.Run(network, epidemic, plain, threads: 1, cancellation: Cancellation);
        var measure = epidemic.Process.MeasureOf(options.RankBy);
        return [.. result.Nodes.Select(node => measure.Influence(measure.OfNode(node).Value)!.Value)];
    }

    private void CountWrongOnStars(string name, string kind, SimulationOptions options, double[] shares)
    {
        var epidemic = EpidemicFor(kind, 0.4);
        var cutOff = options.RankBy == RankBy.Endemic ? EarlyCutOff : CutOff;
        var withCutOff = kind == "sir" ? options : options with { MaxSteps = cutOff };
        var ties = new NearTies(epidemic, withCutOff, shares);
        CountWrong(name, ties.Network, epidemic, withCutOff, ties.Values);
    }

    private void CountWrong(string name, Network network, Epidemic epidemic, SimulationOptions options, double[] truth)
    {
        var wrongMarks = 0;
        var misses = new int[options.Top!.Value];
        var guided = 0;
        for (var seed = 1; seed <= Seeds; seed++)
        {
            var setup = EpidemicProcess.SetUp(network, epidemic, options with { Seed = seed });
            var tuning = EpidemicProcess.KernelFor(setup).Tune(Cancellation);
            var result = Forced.Run(setup, tuning);
            var claims = new Claims(result, truth);

            // Saying nothing is never wrong, so every place must have been settled.
            Assert.DoesNotContain(Standing.Open, result.Places);
            wrongMarks += claims.IsAnyMarkFalse ? 1 : 0;
            guided += tuning.UsesControl ? 1 : 0;
            for (var place = 0; place < misses.Length; place++)
            {
                misses[place] += claims.IntervalMisses(place) ? 1 : 0;
            }
        }

        output.WriteLine($"{name}: {wrongMarks} wrong; intervals missed {string.Join(", ", misses)}; {guided} guided");
        Assert.InRange(wrongMarks, 0, MostWrong);
        Assert.All(misses, count => Assert.InRange(count, 0, MostWrong));
    }
}
