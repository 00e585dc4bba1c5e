using Spreaders.Client.Results;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;
using static Spreaders.Client.Reproduction.Experiments;
using static Spreaders.Client.Reproduction.Measurements;

namespace Spreaders.Client.Reproduction;

/// <summary>
/// The paper's claims, each as bounds on measured numbers. The paper states no tolerances, so the bounds are this
/// project's reading of its words; docs/reproduction.md lists them.
/// </summary>
internal sealed class Claims(Experiments data)
{
    private static readonly double[] CoverageLambdas = [0.5, 0.9, 1.1, 1.5];

    public IReadOnlyList<Claim> All =>
        [MeanField, Threshold, Subcritical, JustAbove, Scaling, AnnealedForms, SameRanking, CoverageIsSize];

    private Claim MeanField =>
        new(
            "For γ = 2.25, quenched mean field predicts 1 − ⟨b⟩, and better as N grows.",
            "Simulated 1 − ⟨b⟩ over that of quenched mean field.",
            [
                Agrees(HeavyRatio(Sizes[^1], 1.2)) with { What = $"λ = 1.2, N = {Sizes[^1]:N0}" },
                Agrees(HeavyRatio(Sizes[^1], 1.5)) with { What = $"λ = 1.5, N = {Sizes[^1]:N0}" },
                .. Rises("λ = 1.1, fall in its distance from 1", nodes => ClosenessToOne(HeavyRatio(nodes, 1.1))),
            ]
        );

    private Claim Threshold =>
        new(
            "For γ = 3.5, the true threshold is above λ = 1 and moves up with N; λ = 1.1 is still subcritical at "
                + "N = 10⁴.",
            "The threshold is the λ at which simulated 1 − ⟨b⟩ reaches a tenth of quenched mean field's, interpolated "
                + "linearly. Errors leave out the spread between networks of one size.",
            [
                .. Sizes.Select(nodes => LightOnset(nodes) with { What = $"threshold at N = {nodes:N0}", Low = 1 }),
                .. Rises("its rise", LightOnset),
                EndemicRatio(data[Light, 1.1].Record) with
                {
                    What = $"λ = 1.1, N = {MainSize:N0}, 1 − ⟨b⟩ over mean field's",
                    High = OnsetRatio,
                },
            ]
        );

    private Claim Subcritical =>
        new(
            "Subcritical size agrees with the theory; duration agrees only at small λ.",
            "Simulation over quenched mean field, as means over all nodes.",
            ForBothGammas(gamma =>
            [
                Agrees(Ratio(data[gamma, 0.5], RankBy.Size, Theory.Qmf)),
                Agrees(Ratio(data[gamma, 0.9], RankBy.Size, Theory.Qmf)),
                Agrees(Ratio(data[gamma, 0.1], RankBy.Duration, Theory.Qmf)),
                Ratio(data[gamma, 0.9], RankBy.Duration, Theory.Qmf) with { High = 0.9 },
            ])
        );

    private Claim JustAbove =>
        new(
            "Just above the threshold, finite sizes far exceed the prediction.",
            "Simulation over quenched mean field, as means over all nodes.",
            ForBothGammas(gamma => [Ratio(data[gamma, 1.1], RankBy.Size, Theory.Qmf) with { Low = 2 }])
        );

    private Claim Scaling =>
        new(
            "Size grows as duration at small λ and as its square near λ = 1.",
            "The slope of log size against log duration, over the bins of figure 5.",
            ForBothGammas(gamma =>
            [
                Exponent(data[gamma, 0.1]) with { Low = 0.75, High = 1.25 },
                Exponent(data[gamma, 0.99]) with { Low = 1.5, High = 2.5 },
            ])
        );

    private Claim AnnealedForms =>
        new(
            "The annealed forms work for γ = 2.25, and turn unphysical just above λ = 1 for γ = 3.5.",
            "Simulation over the annealed theory, as means over all nodes, away from the threshold. Unphysical is b "
                + "above 1 or a size below 1 in the supercritical closed forms.",
            [
                Labelled(Heavy, Agrees(Ratio(data[Heavy, 0.5], RankBy.Size, Theory.Annealed))),
                Labelled(Heavy, Agrees(Ratio(data[Heavy, 1.5], RankBy.Endemic, Theory.Annealed))),
                Labelled(Heavy, Agrees(Ratio(data[Heavy, 1.5], RankBy.Size, Theory.Annealed))),
                Labelled(Light, UnphysicalShare(data[Light, 1.1]) with { Low = 0.5 }),
            ]
        );

    private Claim SameRanking =>
        new(
            "Ranking by b, duration or size gives the same order.",
            "Among pairs of nodes that both measures tell apart by 3 standard errors, the share that they put in the "
                + "same order. Closer pairs are the fluctuations that the paper allows.",
            ForBothGammas(gamma => [.. OrdersAgree(data[gamma, 1.5]), .. OrdersAgree(data[gamma, 2])])
        );

    private Claim CoverageIsSize =>
        new(
            "Coverage differs little from size.",
            "Coverage over size, pooled over finite avalanches.",
            ForBothGammas(gamma =>
                CoverageLambdas.Select(lambda => Coverage(data[gamma, lambda].Record) with { Low = 0.9 })
            )
        );

    /// <summary>"Agrees" always means that a ratio is within 10% of 1.</summary>
    private static Check Agrees(Check ratio) => ratio with { Low = 0.9, High = 1.1 };

    private static Check ClosenessToOne(Check ratio) => ratio with { Value = -Math.Abs(ratio.Value - 1) };

    private static Check Labelled(double gamma, Check check) => check with { What = $"γ = {gamma}, {check.What}" };

    private static Check[] ForBothGammas(Func<double, IEnumerable<Check>> checks) =>
        [.. Gammas.SelectMany(checks, Labelled)];

    private static Check[] OrdersAgree(SavedPoint point) =>
        [
            SameOrder(point, RankBy.Endemic, RankBy.Duration) with { Low = 0.95 },
            SameOrder(point, RankBy.Endemic, RankBy.Size) with { Low = 0.95 },
            SameOrder(point, RankBy.Duration, RankBy.Size) with { Low = 0.95 },
        ];

    /// <summary>Checks that a number grows from each size of network to the next.</summary>
    private static IEnumerable<Check> Rises(string what, Func<int, Check> atSize) =>
        Sizes.Zip(Sizes.Skip(1), (small, large) =>
            new Check(
                $"{what} from N = {small:N0} to {large:N0}",
                atSize(large).Value - atSize(small).Value,
                double.Hypot(atSize(large).Error, atSize(small).Error),
                Low: 0
            )
        );

    private Check HeavyRatio(int nodes, double lambda) =>
        EndemicRatio(data.Phase(Heavy, nodes).Single(point => point.Lambda == lambda));

    private Check LightOnset(int nodes) => Onset(data.Phase(Light, nodes));
}
