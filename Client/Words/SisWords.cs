using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Words;

internal sealed class SisWords : ProcessWords
{
    public override string Spreaders => "spreaders";

    public override (Theory, string, string) Threshold => (Theory.Qmf, "mean-field theory", "mean-field threshold");

    public override string ErrorOfTheory => "an epidemic that does not last";

    public override Measure Chance => Measure.Extinction;

    public override string Large => "endemic";

    public override string SetIn => "Outbreaks begin to become endemic";

    public override string SweepColumns =>
        "P(endemic) is of outbreaks from a random node, and the means are of those that die out.";

    public override string Paper => "Poux-Médard, Pastor-Satorras and Castellano, Phys. Rev. Research 2, 023332 (2020)";

    public override string Lambda(Terms terms) =>
        terms.Epidemic.Recovery == 1 && (!terms.IsWeighted || terms.Time.IsProportional)
            ? "λ = p × largest eigenvalue"
            : base.Lambda(terms);

    public override string WhatLambdaIs(StudyRecord run) =>
        run.HasLambda
            ? $"λ is R₀ as mean-field theory counts it, from the network's largest eigenvalue {run.LambdaMax:G6}."
            : "The network has no cycle, and so no epidemic threshold.";

    public override string Definitions(RunRecord run)
    {
        var coverage = run.Parameters.Coverage ? ", and its coverage the distinct nodes" : "";
        return "SIS: a node that recovers can be infected again. "
            + $"An outbreak is endemic if it {(run.IsSimulated ? $"outlasts {CutOff(run)}" : "does not die out")}. "
            + $"If it dies out, its size counts all its infections, the first and repeated ones included{coverage}.";
    }

    public override string Counting(ChoiceRecord choice) =>
        "SIS: a node that recovers can be infected again, and every infection counts up to the cut-off of "
        + $"{CutOff(choice)}. An outbreak that outlasts it is endemic.";

    public override string FromAnyNode(RunRecord run, PointRecord point)
    {
        var duration = Numbers.Measured(point.Mean(Measure.Duration), point.Error(Measure.Duration));
        var size = Numbers.Measured(point.Size, point.SizeSe);
        var means = $"last {duration} {Terms.Of(run).Time.Unit}s and total {size} infections on average";
        if (point is { B: 1, BSe: null or 0 })
        {
            // The pooled values leave out the contenders' later runs, in which one may have taken off.
            var wasSeen = point.Top.Any(leader => leader[Measure.Extinction] > 0);
            var none = wasSeen ? "hardly ever become endemic" : "all died out";
            return $"Outbreaks from a random node {none}; they {means}.";
        }

        var endemic = Numbers.Measured(100 * (1 - point.B), 100 * point.BSe);
        return $"From a random node, {endemic}% of outbreaks become endemic"
            + (point.Size is null ? "." : $"; the others {means}.");
    }

    private static string CutOff(StudyRecord run) => Wording.Count(run.Parameters.MaxSteps, Terms.Of(run).Time.Unit);
}
