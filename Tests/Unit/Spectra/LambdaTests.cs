using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Tests.Unit.Theories;

namespace Spreaders.Tests.Unit.Spectra;

public sealed class LambdaTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(1, false, Transmission.Contacts)]
    [InlineData(0.2, false, Transmission.Contacts)]
    [InlineData(0.5, false, Transmission.Linear)]
    [InlineData(1, true, Transmission.Contacts)]
    public void LambdaIsTheRadiusOfTheChancesOverRecovery(double recovery, bool continuous, Transmission transmission)
    {
        var process = new Epidemic(0) { Recovery = recovery, Continuous = continuous, Transmission = transmission };
        for (var seed = 0; seed < 30; seed++)
        {
            var network = Digraphs.Random(12, 70, seed, directed: seed % 2 == 0);
            var lambda = (transmission == Transmission.Linear ? 0.02 : 0.1) * (seed + 1);
            var epidemic = process.WithLambda(network, lambda, Token);
            var isLinear = continuous || transmission == Transmission.Linear;
            var chances = Digraphs.Dense(network).Map(w => isLinear ? epidemic.P * w : 1 - Math.Pow(1 - epidemic.P, w));

            Close.To(lambda, Digraphs.Radius(chances) / recovery, 1e-9, $"Seed {seed}");
            Close.To(lambda, epidemic.Lambda(network, Token), 1e-9);
        }
    }

    [Theory]
    [InlineData(1e9)]
    [InlineData(1)]
    [InlineData(0.1)]
    public void EqualWeightsHaveAClosedForm(double weight)
    {
        var p = new Epidemic(0).WithLambda(Digraphs.Cycle(weight, weight, weight), 1e-5, Token).P;
        var hazard = (1e-5 + 1e-10 / 2 + 1e-15 / 3) / weight;
        Close.To(hazard * (1 - hazard / 2 + hazard * hazard / 6), p, 1e-11);
    }

    [Fact]
    public void TheEndsOfTheRangeAreReached()
    {
        var cycle = Digraphs.Cycle(2, 3, 4);
        double P(double lambda) => new Epidemic(0) { Recovery = 0.5 }.WithLambda(cycle, lambda, Token).P;
        Assert.Equal((0, 1), (P(0), P(2)));
    }

    [Fact]
    public void ALambdaOutOfReachIsRefusedWithTheReason()
    {
        static string Refusal(Core.Networks.Network network, double lambda, Transmission transmission = default) =>
            Assert
                .Throws<InvalidInputException>(() =>
                    new Epidemic(0) { Transmission = transmission }.WithLambda(network, lambda, Token)
                )
                .Message;

        Assert.Contains("at most 1.", Refusal(Digraphs.Cycle(2, 8), 1.1));
        Assert.Contains("at most 0.5.", Refusal(Digraphs.Cycle(2, 8), 0.6, Transmission.Linear));
        Assert.Contains("too close to 1", Refusal(Digraphs.Cycle(1e-9, 1e-9), 0.5));
        Assert.Contains("--p", Refusal(Digraphs.Of([(0, 1, 1)]), 0.5));
    }
}
