using System.Text.Json.Serialization;
using Spreaders.Core.Choosing.Judging;
using Spreaders.Core.Choosing.Rules;
using Spreaders.Core.Choosing.Searches;
using Spreaders.Core.Estimates;

namespace Spreaders.Core.Choosing;

/// <summary>A piece of a <see cref="ChoiceStudy"/> for one thread. Doing it again gives the same answer.</summary>
/// <remarks>Jobs and answers are stored as JSON, so their names and properties are part of the format.</remarks>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "job")]
[JsonDerivedType(typeof(RuleJob), "rule")]
[JsonDerivedType(typeof(BuildJob), "build")]
[JsonDerivedType(typeof(ImproveJob), "improve")]
[JsonDerivedType(typeof(OrderJob), "order")]
[JsonDerivedType(typeof(JudgeJob), "judge")]
[JsonDerivedType(typeof(CurveJob), "curve")]
[JsonDerivedType(typeof(LambdaJob), "lambda")]
internal abstract record ChoiceJob
{
    /// <summary>About how much the job simulates, in the units of <see cref="ChoiceProblem.Budget"/>.</summary>
    public long Work { get; init; }

    /// <summary>The label of its random stream, which no other job of the study has.</summary>
    public long Stream { get; init; }

    /// <summary>For messages and spans.</summary>
    [JsonIgnore]
    public string Name =>
        this switch
        {
            RuleJob => "usual rule",
            BuildJob => "search from nothing",
            ImproveJob => "search for a better set",
            OrderJob => "ordering of the set",
            JudgeJob => "judging of sets",
            CurveJob => "judging of a curve",
            _ => "λ that is left",
        };

    public abstract ChoiceAnswer Do(ChoiceProblem problem, CancellationToken cancellation);

    protected ChoiceAnswer Search(ChoiceProblem problem, Func<SetSearch, int[]> find, CancellationToken cancellation) =>
        new() { Set = find(SetSearch.For(problem, problem.Stream(Stream), cancellation)), Work = Work };
}

/// <summary>What a job found: one of a set, batch means and a λ.</summary>
internal sealed record ChoiceAnswer
{
    public int[]? Set { get; init; }

    public BatchMeans? Means { get; init; }

    public double? Lambda { get; init; }

    /// <summary>The work that it took. It only feeds metrics.</summary>
    public long Work { get; init; }

    [JsonIgnore]
    public long Outbreaks => Means?.Outbreaks ?? 0;
}

internal sealed record RuleJob(Rule Rule) : ChoiceJob
{
    public override ChoiceAnswer Do(ChoiceProblem problem, CancellationToken cancellation) =>
        new() { Set = UsualRules.Choose(Rule, problem, problem.Count, Work, cancellation) };
}

internal sealed record BuildJob : ChoiceJob
{
    public override ChoiceAnswer Do(ChoiceProblem problem, CancellationToken cancellation) =>
        Search(problem, search => search.Build(Work), cancellation);
}

internal sealed record ImproveJob(int[] Start) : ChoiceJob
{
    public override ChoiceAnswer Do(ChoiceProblem problem, CancellationToken cancellation) =>
        Search(problem, search => search.Improve(Start, Work), cancellation);
}

internal sealed record OrderJob(int[] Set) : ChoiceJob
{
    public override ChoiceAnswer Do(ChoiceProblem problem, CancellationToken cancellation) =>
        Search(problem, search => search.Order(Set, Work), cancellation);
}

/// <summary>A job that gives the batch means of some sets.</summary>
internal abstract record MeansJob : ChoiceJob
{
    private const int Batches = 16;

    public override ChoiceAnswer Do(ChoiceProblem problem, CancellationToken cancellation)
    {
        var judge = new Judge(problem, problem.Stream(Stream), cancellation);
        var means = judge.Run(Lanes(), Work, Batches, mayOverrun: true);
        return new ChoiceAnswer { Means = means, Work = judge.Work };
    }

    protected abstract LaneSets Lanes();
}

internal sealed record JudgeJob(int[][] Sets) : MeansJob
{
    protected override LaneSets Lanes() => LaneSets.Of(Sets);
}

/// <summary>Judges the first so many nodes of a set, for each of some orders.</summary>
internal sealed record CurveJob(int[] Set, int[] Orders) : MeansJob
{
    protected override LaneSets Lanes() => LaneSets.Prefixes(Set, Orders);
}

/// <summary>Finds λ without the immune nodes, at the p of the whole network.</summary>
internal sealed record LambdaJob(int[] Immune) : ChoiceJob
{
    public override ChoiceAnswer Do(ChoiceProblem problem, CancellationToken cancellation)
    {
        var left = new Scenario([], Immune).WithoutImmune(problem.Network);
        var epidemic = problem.Epidemic;
        var lambda = left.EdgeCount == 0 ? 0 : epidemic.Process.Scale(left, null, cancellation).Lambda(epidemic.P);
        return new ChoiceAnswer { Lambda = double.IsFinite(lambda) ? lambda : null };
    }
}
