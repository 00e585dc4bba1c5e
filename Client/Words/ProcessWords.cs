using Spreaders.Client.Results;
using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Words;

/// <summary>The prose that differs between processes. Measures and time models name themselves, in Core.</summary>
internal abstract class ProcessWords
{
    /// <summary>Follows "Influential" in the report's title.</summary>
    public abstract string Spreaders { get; }

    /// <summary>The theory whose threshold is λ = 1, its name in a sentence, and that of its line in a plot.</summary>
    public abstract (Theory Theory, string Name, string Line) Threshold { get; }

    /// <summary>What theory may wrongly predict.</summary>
    public abstract string ErrorOfTheory { get; }

    /// <summary>The measure that is the chance of an outbreak taking off.</summary>
    public abstract Measure Chance { get; }

    /// <summary>What such an outbreak is called.</summary>
    public abstract string Large { get; }

    /// <summary>What such an outbreak did.</summary>
    public string TookOff => $"became {Large}";

    /// <summary>Says of such outbreaks that they start to occur.</summary>
    public abstract string SetIn { get; }

    /// <summary>What the columns of means in a sweep's table are.</summary>
    public abstract string SweepColumns { get; }

    /// <summary>The paper that the method comes from, if the report cites one.</summary>
    public virtual string? Paper => null;

    /// <summary>Heads the column of each node's runs.</summary>
    public virtual string Runs => "runs";

    /// <summary>What the error bar of a bin of nodes is.</summary>
    public virtual string Bars => "bars are standard errors";

    public static ProcessWords Of(Epidemic epidemic) => epidemic.Model == Model.Sir ? new SirWords() : new SisWords();

    /// <summary>The title of an axis of λ.</summary>
    public virtual string Lambda(Terms terms) => "λ (theory's threshold is 1)";

    /// <summary>A sentence on what λ is, with the eigenvalue behind it, or on why there is none.</summary>
    public abstract string WhatLambdaIs(StudyRecord run);

    /// <summary>What the measures mean.</summary>
    public abstract string Definitions(RunRecord run);

    /// <summary>Which infections a choice counts, and when an outbreak has taken off.</summary>
    public abstract string Counting(ChoiceRecord choice);

    /// <summary>What the simulated outbreaks from a random node come to.</summary>
    public abstract string FromAnyNode(RunRecord run, PointRecord point);

    /// <summary>The runs that every node had, for the middle of a sentence.</summary>
    public virtual string RunsEach(long runs) => $"{Wording.Count(runs, "run")} a node";

    /// <summary>The work behind the numbers, given the runs that every node had.</summary>
    public virtual string Effort(RunRecord run, PointRecord point, long runs)
    {
        var more = point.Avalanches - runs * run.Nodes;
        return $"Each node seeded {Wording.Count(runs, "outbreak")}"
            + (more > 0 ? $", and the contenders for the top places {more:N0} more between them." : ".");
    }

    /// <summary>For the plot of a measure against theory: what its bins are of, and how to read it.</summary>
    public virtual (string Predicted, string Reading) AgainstTheory(Measure measure) =>
        (measure.Header, "A right theory lies on the diagonal.");
}
