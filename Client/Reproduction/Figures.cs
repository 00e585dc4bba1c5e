using Spreaders.Client.Pages;
using Spreaders.Client.Reports;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;
using static Spreaders.Client.Reproduction.Experiments;

namespace Spreaders.Client.Reproduction;

internal sealed record Figure(string Title, string Caption, IReadOnlyList<Plot> Panels);

/// <summary>One recipe for each of the paper's eight figures, and a ninth beyond it.</summary>
internal sealed class Figures(Experiments data)
{
    private static readonly RankBy[] Means = [RankBy.Duration, RankBy.Size];
    private static readonly Theory[] Quenched = [Theory.Qmf, Theory.Horizon, Theory.Pair];

    public IReadOnlyList<Figure> All =>
        [
            .. Gammas.Select(FiniteProbability),
            .. Gammas.Select(gamma =>
                Predictions(gamma, "quenched mean field", (point, measure) => point.Measure(measure, Theory.Qmf))
            ),
            SizeAgainstDuration(),
            .. Gammas.Select(gamma => Predictions(gamma, "annealed closed form", ClosedForms.Of)),
            AgainstB(),
            Beyond(),
        ];

    /// <summary>Mean size against mean duration, in bins of the size that theory predicts, which noise cannot bias.</summary>
    public static List<(Datum Duration, Datum Size)> DurationsAndSizes(SavedPoint point) =>
        [.. Binned(point, point["qmf_size"], RankBy.Duration).Zip(Binned(point, point["qmf_size"], RankBy.Size))];

    private static List<Datum> Binned(SavedPoint point, double[] x, RankBy measure, bool log = true) =>
        Binning.Means(x, point.Measure(measure), point.Error(measure), point.Labels, log && measure != RankBy.Endemic);

    private static Series Simulated(string name, MarkerStyle look, IEnumerable<PointRecord> points) =>
        new(
            name,
            look,
            Marks.Points,
            [.. points.Select(point => new Datum(point.Lambda, 1 - point.B!.Value, point.BSe!.Value))]
        );

    private static Series Predicted(string name, MarkerStyle look, Theory theory, IEnumerable<PointRecord> points) =>
        new(
            name,
            look,
            Marks.Dashes,
            [.. points.Select(point => new Datum(point.Lambda, 1 - point.TheoryB[theory.Name()] ?? double.NaN))]
        );

    // The distance from the threshold shows how the true one moves with N.
    private static Plot PhasePanel(string title, IEnumerable<Series> series) =>
        new(
            title,
            new Axis("λ − 1", MayBeLog: true) { KeepsZero = true },
            new Axis("1 − ⟨b⟩", MayBeLog: true) { KeepsZero = true },
            [
                .. series.Select(one =>
                    one with { Data = [.. one.Data.Select(datum => datum with { X = datum.X - 1 })] }
                ),
            ]
        )
        {
            Caption = "Both axes are logarithmic, with 0 set apart.",
        };

    private Series[] ByLambda(
        double gamma,
        IReadOnlyList<double> lambdas,
        Func<SavedPoint, IEnumerable<Datum>> points
    ) =>
        [
            .. lambdas.Select(
                (lambda, index) =>
                    new Series(
                        $"λ = {lambda}",
                        MarkerStyle.Step(index, lambdas.Count),
                        Marks.Points,
                        [.. points(data[gamma, lambda])]
                    )
            ),
        ];

    private Figure FiniteProbability(double gamma)
    {
        Plot Against(string name, Func<SavedPoint, double[]> endemic) =>
            new(
                $"b against the {name}",
                new Axis($"b, {name}"),
                new Axis("b, simulation"),
                ByLambda(gamma, Above, point =>
                    Binned(point, endemic(point), RankBy.Endemic)
                        .Select(bin => bin with { X = 1 - bin.X, Y = 1 - bin.Y })
                )
            )
            {
                Diagonal = true,
            };

        var phase = Sizes.SelectMany(
            (size, index) =>
                new[]
                {
                    Predicted(
                        $"qmf, N = {size:N0}",
                        MarkerStyle.Step(index, Sizes.Count),
                        Theory.Qmf,
                        data.Phase(gamma, size)
                    ) with
                    {
                        InLegend = false,
                    },
                    Simulated($"N = {size:N0}", MarkerStyle.Step(index, Sizes.Count), data.Phase(gamma, size)),
                }
        );
        return new Figure(
            $"The probability of a finite avalanche, γ = {gamma}",
            "(a) Symbols are simulation and dashes quenched mean field. (c) takes the supercritical closed form for every λ, as the paper does.",
            [
                PhasePanel("Phase diagram", phase),
                Against("annealed theory", point => point.Measure(RankBy.Endemic, Theory.Annealed)),
                Against("annealed closed form", point => ClosedForms.Of(point, RankBy.Endemic)),
            ]
        );
    }

    private Figure Predictions(double gamma, string theory, Func<SavedPoint, RankBy, double[]> predict)
    {
        Plot Panel(IReadOnlyList<double> lambdas, RankBy measure)
        {
            var series = ByLambda(gamma, lambdas, point => Binned(point, predict(point, measure), measure));

            // Negative predictions are a finding, so they get linear axes, where they can be seen.
            var positive = series.All(one => one.Data.All(datum => datum.X > 0));
            var x = Axes.Of(measure, theory) with
            {
                MayBeLog = positive,
            };
            var y = Axes.Of(measure, "simulation") with
            {
                MayBeLog = positive,
            };
            return new Plot(
                $"{Names.Title(measure)}, {(lambdas == Below ? "subcritical" : "supercritical")}",
                x,
                y,
                series
            )
            {
                Diagonal = true,
            };
        }

        return new Figure(
            $"Duration and size against theory: {theory}, γ = {gamma}",
            "The predicted duration is the paper's, b times the size. Points on the dashed diagonal agree with the theory.",
            [.. new[] { Below, Above }.SelectMany(lambdas => Means.Select(measure => Panel(lambdas, measure)))]
        );
    }

    private Figure SizeAgainstDuration()
    {
        static IEnumerable<Datum> Plain(SavedPoint point) =>
            DurationsAndSizes(point).Select(bin => bin.Size with { X = bin.Duration.Y });
        static IEnumerable<Datum> Scaled(SavedPoint point)
        {
            var bins = Plain(point).ToList();
            var longest = bins.Max(bin => bin.X);
            var largest = bins.Max(bin => bin.Y);
            return bins.Select(bin =>
                bin with
                {
                    X = Math.Pow(bin.X / longest, 2),
                    Y = bin.Y / largest,
                    Error = bin.Error / largest,
                }
            );
        }

        return new Figure(
            "Size against duration below the threshold",
            "The diagonal is S = T in (a) and (b), and S ∝ T² in (c) and (d).",
            [
                .. Gammas.Select(gamma => new Plot(
                    $"γ = {gamma}",
                    Axes.Of(RankBy.Duration),
                    Axes.Of(RankBy.Size),
                    ByLambda(gamma, Below, Plain)
                )
                {
                    Diagonal = true,
                }),
                .. Gammas.Select(gamma => new Plot(
                    $"γ = {gamma}, scaled",
                    new Axis("(duration / longest)²"),
                    new Axis("size / largest"),
                    ByLambda(gamma, Below, Scaled)
                )
                {
                    Diagonal = true,
                }),
            ]
        );
    }

    private Figure AgainstB() =>
        new(
            "Finite duration and size against b above the threshold",
            "Nodes are binned by their simulated b. A curve that falls throughout means that both rank the nodes alike.",
            [
                .. Gammas.SelectMany(gamma =>
                    Means.Select(measure => new Plot(
                        $"{Names.Title(measure)}, γ = {gamma}",
                        new Axis("b, simulation"),
                        Axes.Of(measure),
                        ByLambda(gamma, Above, point => Binned(point, point["b"], measure, log: false))
                    ))
                ),
            ]
        );

    private Figure Beyond()
    {
        Plot Panel(double gamma, double lambda, RankBy measure) =>
            new(
                $"{Names.Title(measure)}, γ = {gamma}, λ = {lambda}",
                Axes.Of(measure, "predicted"),
                Axes.Of(measure, "simulation"),
                [
                    .. Quenched.Select(theory => new Series(
                        theory.Name(),
                        MarkerStyle.Of(theory),
                        Marks.Points,
                        Binned(data[gamma, lambda], data[gamma, lambda].Measure(measure, theory), measure)
                    )),
                ]
            )
            {
                Diagonal = true,
            };

        var phase = data.Phase(Light, MainSize);
        return new Figure(
            "Beyond the paper: horizon and pair where quenched mean field fails",
            "horizon drops the linearisation of the duration, and pair keeps the correlation between neighbours. In b and size, horizon covers qmf.",
            [
                Panel(Heavy, 0.9, RankBy.Duration),
                Panel(Light, 0.9, RankBy.Size),
                Panel(Light, 1.2, RankBy.Endemic),
                new Plot(
                    $"Phase diagram, γ = {Light}",
                    Axes.Lambda,
                    Axes.MeanEndemic,
                    [
                        .. Quenched.Select(theory =>
                            Predicted(theory.Name(), MarkerStyle.Of(theory), theory, phase.Where(point => point.Lambda <= 1.3))
                        ),
                        Simulated("simulation", MarkerStyle.Simulation, phase.Where(point => point.Lambda <= 1.3)),
                    ]
                ),
            ]
        );
    }
}
