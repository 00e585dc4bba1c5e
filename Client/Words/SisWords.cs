using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Words;

internal sealed class SisWords : ProcessWords
{
    public override string Spreaders => "spreaders";

    public override (Theory, string, string) Threshold => (Theory.Qmf, "mean field", "quenched threshold");

    public override string ErrorOfTheory => "an epidemic that does not last";

    public override string Paper => "Poux-Médard, Pastor-Satorras and Castellano, Phys. Rev. Research 2, 023332 (2020)";

    public override string Lambda(Terms terms) =>
        terms.Epidemic.Recovery == 1 && (!terms.IsWeighted || terms.Time.IsProportional)
            ? "λ = p × largest eigenvalue"
            : base.Lambda(terms);

    public override string Eigenvalue(RunRecord run) =>
        run.HasLambda ? $"largest eigenvalue {run.LambdaMax:G6}" : "no cycle";

    public override string Definitions(RunRecord run)
    {
        var cutOff = Wording.Count(run.Parameters.MaxSteps, Terms.Of(run).Time.Unit);
        return "b is the chance that an SIS outbreak (avalanche) dies out"
            + (run.IsSimulated ? $" within {cutOff}; otherwise it is endemic." : ".")
            + " Size counts infections, the first and repeated ones included.";
    }

    public override string FromAnyNode(RunRecord run, PointRecord point)
    {
        var duration = Numbers.WithError(point.Mean(Measure.Duration), point.Error(Measure.Duration));
        var size = Numbers.WithError(point.Size, point.SizeSe);
        var means = $"last {duration} {Terms.Of(run).Time.Unit}s and total {size} infections on average";
        if (point is { B: 1, BSe: null or 0 })
        {
            // The pooled values leave out the contenders' later runs, in which one may have taken off.
            var wasSeen = point.Top.Any(leader => leader[Measure.Extinction] > 0);
            var none = wasSeen ? "hardly ever become endemic" : "all died out";
            return $"Outbreaks from a random node {none}; they {means}.";
        }

        var endemic = Numbers.WithError(100 * (1 - point.B), 100 * point.BSe);
        return $"From a random node, {endemic}% of outbreaks become endemic"
            + (point.Size is null ? "." : $"; the others {means}.");
    }
}
