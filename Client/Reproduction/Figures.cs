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

    /// <summary>In the paper's order. A recipe that takes γ gives two figures.</summary>
    public IReadOnlyList<Figure> All =>
        [
            .. Gammas.Select(FiniteProbability),
            .. Gammas.Select(gamma =>
                Predictions(gamma, "quenched mean field", (point, measure) => point.Measure(measure, Theory.Qmf))
            ),
            SizeAgainstDuration(),
            .. Gammas.Select(gamma => Predictions(gamma, "annealed closed form", ClosedForms.Of)),
            AgainstB(),
            BeyondThePaper(),
        ];

    /// <summary>Mean duration and size. Nodes are binned by their predicted size, which noise cannot bias.</summary>
    public static List<(Datum Duration, Datum Size)> DurationsAndSizes(SavedPoint point) =>
        [.. Binned(point, point["qmf_size"], RankBy.Duration).Zip(Binned(point, point["qmf_size"], RankBy.Size))];

    /// <summary>A simulated measure, averaged over the nodes in each bin of x.</summary>
    private static List<Datum> Binned(SavedPoint point, double[] x, RankBy measure, bool log = true) =>
        Binning.Means(x, point.Measure(measure), point.Error(measure), point.Labels, log && measure != RankBy.Endemic);

    private static Datum SimulatedEndemic(PointRecord point) => new(point.Lambda, 1 - point.B!.Value, point.BSe!.Value);

    private static Datum[] PredictedEndemic(IEnumerable<PointRecord> points, Theory theory) =>
        [.. points.Select(point => new Datum(point.Lambda, 1 - point.TheoryB[theory.Name()] ?? double.NaN))];

    private static Plot WithDiagonal(string title, Axis x, Axis y, IReadOnlyList<Series> series) =>
        new(title, x, y, series) { Diagonal = true };

    private Series[] ByLambda(double gamma, IReadOnlyList<double> lambdas, Func<SavedPoint, IEnumerable<Datum>> draw) =>
        [
            .. from lambda in lambdas.Index()
            let look = MarkerStyle.Step(lambda.Index, lambdas.Count)
            select new Series($"λ = {lambda.Item}", look, Marks.Points, [.. draw(data[gamma, lambda.Item])]),
        ];

    /// <summary>1 − ⟨b⟩ against λ − 1, on whose logarithmic axis one sees the true threshold move with N.</summary>
    private Plot PhaseDiagram(double gamma)
    {
        static Datum[] Shifted(IEnumerable<Datum> points) => [.. points.Select(one => one with { X = one.X - 1 })];

        var series = new List<Series>();
        foreach (var (index, nodes) in Sizes.Index())
        {
            var look = MarkerStyle.Step(index, Sizes.Count);
            var points = data.Phase(gamma, nodes);
            var predicted = Shifted(PredictedEndemic(points, Theory.Qmf));
            series.Add(new($"qmf, N = {nodes:N0}", look, Marks.Dashes, predicted) { InLegend = false });
            series.Add(new($"N = {nodes:N0}", look, Marks.Points, Shifted(points.Select(SimulatedEndemic))));
        }

        var x = new Axis("λ − 1", MayBeLog: true) { KeepsZero = true };
        var y = new Axis("1 − ⟨b⟩", MayBeLog: true) { KeepsZero = true };
        return new Plot("Phase diagram", x, y, series) { Caption = "Both axes are logarithmic, with 0 set apart." };
    }

    private Figure FiniteProbability(double gamma)
    {
        // The measure is 1 − b, and the paper's axes show b.
        Plot Against(string theory, Func<SavedPoint, double[]> predict) =>
            WithDiagonal(
                $"b against the {theory}",
                new Axis($"b, {theory}"),
                new Axis("b, simulation"),
                ByLambda(gamma, Above, point =>
                    Binned(point, predict(point), RankBy.Endemic)
                        .Select(bin => bin with { X = 1 - bin.X, Y = 1 - bin.Y })
                )
            );

        return new Figure(
            $"The probability of a finite avalanche, γ = {gamma}",
            "(a) Symbols are simulation and dashes quenched mean field. (c) takes the supercritical closed form for "
                + "every λ, as the paper does.",
            [
                PhaseDiagram(gamma),
                Against("annealed theory", point => point.Measure(RankBy.Endemic, Theory.Annealed)),
                Against("annealed closed form", point => ClosedForms.Of(point, RankBy.Endemic)),
            ]
        );
    }

    private Figure Predictions(double gamma, string theory, Func<SavedPoint, RankBy, double[]> predict)
    {
        Plot Panel(string regime, IReadOnlyList<double> lambdas, RankBy measure)
        {
            var series = ByLambda(gamma, lambdas, point => Binned(point, predict(point, measure), measure));

            // Negative predictions are a finding, so they get linear axes, where they can be seen.
            var allPositive = series.All(one => one.Data.All(datum => datum.X > 0));
            var x = PaperAxes.Of(measure, theory) with { MayBeLog = allPositive };
            var y = PaperAxes.Of(measure, "simulation") with { MayBeLog = allPositive };
            return WithDiagonal($"{Names.Title(measure)}, {regime}", x, y, series);
        }

        return new Figure(
            $"Duration and size against theory: {theory}, γ = {gamma}",
            "The predicted duration is the paper's, b times the size. Points on the dashed diagonal agree with the "
                + "theory.",
            [
                .. Means.Select(measure => Panel("subcritical", Below, measure)),
                .. Means.Select(measure => Panel("supercritical", Above, measure)),
            ]
        );
    }

    private Figure SizeAgainstDuration()
    {
        static IEnumerable<Datum> Unscaled(SavedPoint point) =>
            DurationsAndSizes(point).Select(bin => bin.Size with { X = bin.Duration.Y });
        static IEnumerable<Datum> Scaled(SavedPoint point)
        {
            var bins = Unscaled(point).ToList();
            var longest = bins.Max(bin => bin.X);
            var largest = bins.Max(bin => bin.Y);
            return bins.Select(bin =>
                bin with { X = Math.Pow(bin.X / longest, 2), Y = bin.Y / largest, Error = bin.Error / largest }
            );
        }

        IEnumerable<Plot> Panels(string suffix, Axis x, Axis y, Func<SavedPoint, IEnumerable<Datum>> draw) =>
            Gammas.Select(gamma => WithDiagonal($"γ = {gamma}{suffix}", x, y, ByLambda(gamma, Below, draw)));

        return new Figure(
            "Size against duration below the threshold",
            "The diagonal is S = T in (a) and (b), and S ∝ T² in (c) and (d).",
            [
                .. Panels("", PaperAxes.Of(RankBy.Duration), PaperAxes.Of(RankBy.Size), Unscaled),
                .. Panels(", scaled", new Axis("(duration / longest)²"), new Axis("size / largest"), Scaled),
            ]
        );
    }

    private Figure AgainstB() =>
        new(
            "Finite duration and size against b above the threshold",
            "Nodes are binned by their simulated b. A curve that falls throughout means that both rank the nodes "
                + "alike.",
            [
                .. from gamma in Gammas
                from measure in Means
                select new Plot(
                    $"{Names.Title(measure)}, γ = {gamma}",
                    new Axis("b, simulation"),
                    PaperAxes.Of(measure),
                    ByLambda(gamma, Above, point => Binned(point, point["b"], measure, log: false))
                ),
            ]
        );

    private Figure BeyondThePaper()
    {
        static Series[] ByTheory(Marks marks, Func<Theory, IReadOnlyList<Datum>> draw) =>
            [.. Quenched.Select(theory => new Series(theory.Name(), MarkerStyle.Of(theory), marks, draw(theory)))];

        Plot Panel(double gamma, double lambda, RankBy measure)
        {
            var point = data[gamma, lambda];
            var series = ByTheory(Marks.Points, theory => Binned(point, point.Measure(measure, theory), measure));
            var title = $"{Names.Title(measure)}, γ = {gamma}, λ = {lambda}";
            return WithDiagonal(title, PaperAxes.Of(measure, "predicted"), PaperAxes.Of(measure, "simulation"), series);
        }

        var nearThreshold = data.Phase(Light, MainSize).Where(point => point.Lambda <= 1.3);
        Series[] phase =
        [
            .. ByTheory(Marks.Dashes, theory => PredictedEndemic(nearThreshold, theory)),
            new("simulation", MarkerStyle.Simulation, Marks.Points, [.. nearThreshold.Select(SimulatedEndemic)]),
        ];
        return new Figure(
            "Beyond the paper: horizon and pair where quenched mean field fails",
            "horizon drops the linearisation of the duration, and pair keeps the correlation between neighbours. "
                + "In b and size, horizon covers qmf.",
            [
                Panel(Heavy, 0.9, RankBy.Duration),
                Panel(Light, 0.9, RankBy.Size),
                Panel(Light, 1.2, RankBy.Endemic),
                new Plot($"Phase diagram, γ = {Light}", PaperAxes.Lambda, PaperAxes.MeanEndemic, phase),
            ]
        );
    }
}
