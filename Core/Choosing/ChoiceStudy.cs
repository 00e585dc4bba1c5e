namespace Spreaders.Core.Choosing;

/// <summary>Chooses a set of nodes at one p, in rounds of jobs: rules propose, and simulation decides.</summary>
/// <remarks>
/// A driver asks for the next round, does its jobs and adds their answers, until no round is left. The study decides
/// from the answers alone, so a new one that is given the same answers after a crash asks for the same rounds.
/// </remarks>
internal sealed class ChoiceStudy
{
    /// <summary>With no more possible sets than this, all are raced and no search is needed.</summary>
    private const int MostSetsToTry = 512;

    /// <summary>A round has fewer jobs than 2^32, so its number and a job's fit one label.</summary>
    private const int RoundShift = 32;

    private readonly ChoiceProblem problem;
    private readonly ChoiceBudget budget;
    private readonly IEnumerator<(ChoiceStep Step, JobGroup[] Groups)> plan;
    private long roundsDone;
    private ChoiceRound? round;
    private ChoiceResult? result;

    public ChoiceStudy(ChoiceProblem problem)
    {
        this.problem = problem;
        budget = new ChoiceBudget(problem);
        plan = (problem.Count == 0 ? Judge(new Finalists()) : Choose()).GetEnumerator();
        MoveOn();
    }

    /// <summary>The round whose answers the study needs, or null at the end.</summary>
    public ChoiceRound? Next() => round;

    /// <summary>Takes the answer to each job of that round, in their order.</summary>
    public void Add(IReadOnlyList<ChoiceAnswer> answers)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(answers.Count, round?.Jobs.Count ?? -1);
        var left = new Queue<ChoiceAnswer>(answers);
        foreach (var group in plan.Current.Groups)
        {
            group.Answers = [.. group.Jobs.Select(_ => left.Dequeue())];
        }

        roundsDone++;
        MoveOn();
    }

    public ChoiceResult Result() => result ?? throw new InvalidOperationException("The study has rounds left.");

    private static IEnumerable<(ChoiceStep, JobGroup[])> RoundsOf(Race race) =>
        race.Rounds().Select(groups => (ChoiceStep.Searching, groups));

    private void MoveOn()
    {
        if (!plan.MoveNext())
        {
            round = null;
            return;
        }

        var (step, groups) = plan.Current;
        var jobs = groups
            .SelectMany(group => group.Jobs)
            .Select((job, index) => job with { Stream = (roundsDone << RoundShift) + index })
            .ToList();
        var share = jobs.Sum(job => (double)job.Work) / Math.Max(1, problem.Budget);
        round = new ChoiceRound(step, jobs, share);
    }

    private IEnumerable<(ChoiceStep, JobGroup[])> Choose()
    {
        var allSets = Subsets.AllOrNull(problem.Candidates, problem.Count, MostSetsToTry);

        // Only the ranking of spreaders and the adaptive eigenvector use much of the work that a rule is allowed.
        var workOfRule = budget.WorkOf(ChoiceBudget.ShareOfRules / 2);
        var rules = new JobGroup(Enum.GetValues<Rule>().Select(rule => new RuleJob(rule) { Work = workOfRule }));
        var built = allSets is null ? budget.Spend(ChoiceBudget.ShareOfBuilding, _ => new BuildJob()) : new([]);
        yield return (ChoiceStep.Proposing, [built, rules]);

        const double ShareOfRace = ChoiceBudget.ShareOfEarlyRaces / ChoiceBudget.Generations;
        var race = allSets is null
            ? new Race(problem, budget, [.. built.Sets, .. rules.Sets], ShareOfRace)
            : new Race(problem, budget, allSets, ChoiceBudget.ShareOfSearching);
        foreach (var heats in RoundsOf(race))
        {
            yield return heats;
        }

        for (var generation = 0; allSets is null && generation < ChoiceBudget.Generations; generation++)
        {
            var leaders = race.Leaders;
            const double Share = ChoiceBudget.ShareOfImproving / ChoiceBudget.Generations;
            var improved = budget.Spend(Share, job => new ImproveJob(leaders[job % leaders.Count]));
            yield return (ChoiceStep.Searching, [improved]);

            // A good rule may have lost an early race by bad luck, so the last and longest race has them all again.
            race = generation + 1 < ChoiceBudget.Generations
                ? new(problem, budget, [leaders[0], .. improved.Sets], ShareOfRace)
                : new(problem, budget, [.. leaders, .. improved.Sets, .. rules.Sets], ChoiceBudget.ShareOfLastRace);
            foreach (var heats in RoundsOf(race))
            {
                yield return heats;
            }
        }

        var workOfOrdering = budget.WorkOf(ChoiceBudget.ShareOfOrdering);
        var ordered = new JobGroup([new OrderJob(race.Leaders[0]) { Work = workOfOrdering }]);
        yield return (ChoiceStep.Ordering, [ordered]);

        var finalists = new Finalists
        {
            Chosen = ordered.Sets.Single(),
            RunnersUp = [.. race.Leaders.Skip(1)],
            Rivals = [.. rules.Sets],
            TriedAllSets = allSets is not null,
        };
        foreach (var last in Judge(finalists))
        {
            yield return last;
        }
    }

    private IEnumerable<(ChoiceStep, JobGroup[])> Judge(Finalists finalists)
    {
        var judgement = new FinalJudgement(problem, budget, finalists);
        foreach (var groups in judgement.Rounds())
        {
            yield return (ChoiceStep.Judging, groups);
        }

        result = judgement.Result;
    }
}
