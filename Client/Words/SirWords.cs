using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Words;

internal sealed class SirWords : ProcessWords
{
    public override string Spreaders => "SIR spreaders";

    public override (Theory, string, string) Threshold =>
        (Theory.Message, "message-passing theory", "message-passing threshold");

    public override string ErrorOfTheory => "outbreaks that are too large";

    public override Measure Chance => Measure.Major;

    public override string Large => "major";

    public override string SetIn => "Major outbreaks set in";

    public override string SweepColumns => "P(major) and size are of outbreaks from a random node.";

    public override string Runs => "samples";

    public override string Bars => "nodes share their samples, so bars are the mean of their standard errors";

    public override string WhatLambdaIs(StudyRecord run) =>
        run.HasLambda
            ? "λ is R₀ as message-passing theory counts it, "
                + $"from the network's non-backtracking eigenvalue {run.NonbacktrackingMax:G6}."
            : "The network has no cycle of three nodes or more, and so no epidemic threshold.";

    public override string Definitions(RunRecord run) =>
        "SIR: a node that recovers is immune. Size counts the nodes ever infected, the first included. "
        + (run.Results is [{ MajorSize: { } least }, ..]
            ? Major(least)
            : "An outbreak is major if it would never end on an infinite network like this.");

    public override string Counting(ChoiceRecord choice) =>
        $"SIR: a node that recovers is immune. {Major(choice.Results[0].MajorSize ?? 0)}";

    public override string FromAnyNode(RunRecord run, PointRecord point)
    {
        // The pooled values leave out the contenders' later samples, in which one may have been major.
        var major = point.Mean(Measure.Major);
        var share =
            major > 0 ? $"{Numbers.Measured(100 * major, 100 * point.Error(Measure.Major))}% are"
            : point.Top.Any(leader => leader[Measure.Major] > 0) ? "hardly any are"
            : "none was";
        return $"From a random node, outbreaks reach {Numbers.Measured(point.Size, point.SizeSe)} nodes on average, "
            + $"and {share} major (at least {Wording.Nodes(point.MajorSize ?? 0)}).";
    }

    public override string RunsEach(long runs) => Wording.Count(runs, "sample");

    public override string Effort(RunRecord run, PointRecord point, long runs)
    {
        var most = point.Top.Max(leader => leader.Runs);
        return $"All nodes share {RunsEach(runs)} of who would infect whom"
            + (most > runs ? $", and the leaders have up to {most:N0}." : ".");
    }

    public override (string, string) AgainstTheory(Measure measure) =>
        measure == Measure.Major
            ? ("chance", "The theory has no least size of a major outbreak, "
                + "so the two differ near the threshold and on small networks.")
            : base.AgainstTheory(measure);

    private static string Major(int least) => $"An outbreak is major if it reaches at least {Wording.Nodes(least)}.";
}
