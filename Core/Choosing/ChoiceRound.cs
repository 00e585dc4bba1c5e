using Spreaders.Core.Choosing.Judging;

namespace Spreaders.Core.Choosing;

/// <summary>The steps of a choice, in their order. Progress reports name them.</summary>
internal enum ChoiceStep
{
    Proposing = 0,
    Searching = 1,
    Ordering = 2,
    Judging = 3,
}

/// <summary>Jobs that can be done in any order, and at the same time.</summary>
/// <param name="Step">The step that they belong to.</param>
/// <param name="Jobs">The jobs.</param>
/// <param name="Share">Roughly their share of the whole study, for progress reports.</param>
internal sealed record ChoiceRound(ChoiceStep Step, IReadOnlyList<ChoiceJob> Jobs, double Share);

/// <summary>Jobs that answer one question together. A study reads their answers once their round is done.</summary>
internal sealed class JobGroup(IEnumerable<ChoiceJob> jobs)
{
    public IReadOnlyList<ChoiceJob> Jobs { get; } = [.. jobs];

    public IReadOnlyList<ChoiceAnswer> Answers { get; set; } = [];

    public IEnumerable<int[]> Sets => Answers.Select(answer => answer.Set!);

    public BatchMeans Means => BatchMeans.Join([.. Answers.Select(answer => answer.Means!)]);
}
