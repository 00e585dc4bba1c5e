using Spreaders.Client.Results;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;
using static Spreaders.Client.Reproduction.Experiments;
using static Spreaders.Client.Reproduction.Measurements;

namespace Spreaders.Client.Reproduction;

/// <summary>The paper's claims, each as bounds on measured numbers. "Agrees" always means within 10%.</summary>
internal static class Claims
{
    private static readonly double[] CoverageLambdas = [0.5, 0.9, 1.1, 1.5];

    public static IReadOnlyList<Claim> Of(Experiments data) =>
        [
            MeanField(data),
            Threshold(data),
            new(
                "Subcritical size agrees with the theory; duration agrees only at small λ.",
                "Simulation over quenched mean field, as means over all nodes.",
                [
                    .. Gammas.SelectMany(gamma =>
                        new[]
                        {
                            Agrees(Ratio(data[gamma, 0.5], RankBy.Size, Theory.Qmf)),
                            Agrees(Ratio(data[gamma, 0.9], RankBy.Size, Theory.Qmf)),
                            Agrees(Ratio(data[gamma, 0.1], RankBy.Duration, Theory.Qmf)),
                            Ratio(data[gamma, 0.9], RankBy.Duration, Theory.Qmf) with
                            {
                                High = 0.9,
                            },
                        }.Select(check => Of(gamma, check))
                    ),
                ]
            ),
            new(
                "Just above the threshold, finite sizes far exceed the prediction.",
                "Simulation over quenched mean field, as means over all nodes.",
                [
                    .. Gammas.Select(gamma =>
                        Of(gamma, Ratio(data[gamma, 1.1], RankBy.Size, Theory.Qmf) with { Low = 2 })
                    ),
                ]
            ),
            new(
                "Size grows as duration at small λ and as its square near λ = 1.",
                "The slope of log size against log duration, over the bins of figure 5.",
                [
                    .. Gammas.SelectMany(gamma =>
                        new[]
                        {
                            Of(gamma, Exponent(data[gamma, 0.1]) with { Low = 0.75, High = 1.25 }),
                            Of(gamma, Exponent(data[gamma, 0.99]) with { Low = 1.5, High = 2.5 }),
                        }
                    ),
                ]
            ),
            new(
                "The annealed forms work for γ = 2.25, and turn unphysical just above λ = 1 for γ = 3.5.",
                "Simulation over the annealed theory, as means over all nodes, away from the threshold. Unphysical is b above 1 or a size below 1 in the supercritical closed forms.",
                [
                    Of(Heavy, Agrees(Ratio(data[Heavy, 0.5], RankBy.Size, Theory.Annealed))),
                    Of(Heavy, Agrees(Ratio(data[Heavy, 1.5], RankBy.Endemic, Theory.Annealed))),
                    Of(Heavy, Agrees(Ratio(data[Heavy, 1.5], RankBy.Size, Theory.Annealed))),
                    Of(Light, UnphysicalShare(data[Light, 1.1]) with { Low = 0.5 }),
                ]
            ),
            new(
                "Ranking by b, duration or size gives the same order.",
                "Among pairs of nodes that both measures tell apart by 3 standard errors, the share that they put in the same order. Closer pairs are the fluctuations that the paper allows.",
                [
                    .. from gamma in Gammas
                    from lambda in Above.Where(lambda => lambda >= 1.5)
                    from pair in new[]
                    {
                        (RankBy.Endemic, RankBy.Duration),
                        (RankBy.Endemic, RankBy.Size),
                        (RankBy.Duration, RankBy.Size),
                    }
                    select Of(gamma, SameOrder(data[gamma, lambda], pair.Item1, pair.Item2) with { Low = 0.95 }),
                ]
            ),
            new(
                "Coverage differs little from size.",
                "Coverage over size, pooled over finite avalanches.",
                [
                    .. Gammas.SelectMany(gamma =>
                        CoverageLambdas.Select(lambda =>
                            Of(gamma, Coverage(data[gamma, lambda].Record) with { Low = 0.9 })
                        )
                    ),
                ]
            ),
        ];

    private static Check Agrees(Check ratio) => ratio with { Low = 0.9, High = 1.1 };

    private static Check Of(double gamma, Check check) => check with { What = $"γ = {gamma}, {check.What}" };

    private static PointRecord At(Experiments data, double gamma, int nodes, double lambda) =>
        data.Phase(gamma, nodes).Single(point => point.Lambda == lambda);

    private static IEnumerable<Check> Rises(string what, Func<int, Check> at) =>
        Sizes.Zip(Sizes.Skip(1), (small, large) =>
            new Check(
                $"{what} from N = {small:N0} to {large:N0}",
                at(large).Value - at(small).Value,
                double.Hypot(at(large).Error, at(small).Error),
                Low: 0
            )
        );

    private static Claim MeanField(Experiments data)
    {
        Check Closeness(int nodes)
        {
            var ratio = EndemicRatio(At(data, Heavy, nodes, 1.1));
            return ratio with { Value = -Math.Abs(ratio.Value - 1) };
        }

        return new(
            "For γ = 2.25, quenched mean field predicts 1 − ⟨b⟩, and better as N grows.",
            "Simulated 1 − ⟨b⟩ over that of quenched mean field.",
            [
                Agrees(EndemicRatio(At(data, Heavy, Sizes[^1], 1.2))) with
                {
                    What = $"λ = 1.2, N = {Sizes[^1]:N0}",
                },
                Agrees(EndemicRatio(At(data, Heavy, Sizes[^1], 1.5))) with
                {
                    What = $"λ = 1.5, N = {Sizes[^1]:N0}",
                },
                .. Rises("λ = 1.1, fall in its distance from 1", Closeness),
            ]
        );
    }

    private static Claim Threshold(Experiments data) =>
        new(
            "For γ = 3.5, the true threshold is above λ = 1 and moves up with N; λ = 1.1 is still subcritical at N = 10⁴.",
            "The threshold is the λ at which simulated 1 − ⟨b⟩ reaches a tenth of quenched mean field's, interpolated linearly. Errors leave out the spread between networks of one size.",
            [
                .. Sizes.Select(nodes =>
                    Onset(data.Phase(Light, nodes)) with
                    {
                        What = $"threshold at N = {nodes:N0}",
                        Low = 1,
                    }
                ),
                .. Rises("its rise", nodes => Onset(data.Phase(Light, nodes))),
                EndemicRatio(data[Light, 1.1].Record) with
                {
                    What = $"λ = 1.1, N = {MainSize:N0}, 1 − ⟨b⟩ over mean field's",
                    High = 0.1,
                },
            ]
        );
}
