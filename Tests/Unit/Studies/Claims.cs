using Spreaders.Core.Estimates;

namespace Spreaders.Tests.Unit.Studies;

/// <summary>What the headline, the table and the verdict say of one result, held against the true values.</summary>
internal sealed class Claims(SimulationResult result, double[] truth)
{
    private readonly IReadOnlyList<int> order = result.Rank();

    /// <summary>"The top places are settled with 95% confidence" is one claim, refuted by any false mark.</summary>
    public bool IsAnyMarkFalse => !result.Places.Index().All(place => IsTrue(place.Index, place.Item));

    /// <summary>Whether a leader's 95% interval misses its value. The first is the one in the headline.</summary>
    public bool IntervalMisses(int place)
    {
        var process = result.Setup.Epidemic.Process;
        var measure = process.MeasureOf(result.RankedBy);
        var usual = measure.Influence(process.EstimateOf(measure, result.Nodes[order[place]]));
        var shown = LeaderIntervals.Widen(usual, result.Selection.Rivals, process.RangeOf(measure));
        return truth[order[place]] < shown.Low || truth[order[place]] > shown.High;
    }

    private bool IsTrue(int place, Standing mark)
    {
        var own = truth[order[place]];
        var next = truth[order[place + 1]];
        var bestBelow = order.Skip(place + 1).Max(node => truth[node]);
        var tolerance = result.Options.Tolerance * own;
        return mark switch
        {
            // "Is the top spreader", and "beats every node below it".
            Standing.Ahead => own > bestBelow,

            // "Is within 1% of the next node, and none below it is better by more."
            Standing.Tied => Math.Abs(own - next) <= tolerance && bestBelow - own <= tolerance,
            _ => true,
        };
    }
}
