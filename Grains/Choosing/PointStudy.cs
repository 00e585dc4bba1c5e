using Spreaders.Core.Choosing;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Runs;

namespace Spreaders.Grains.Choosing;

/// <summary>The <see cref="ChoiceStudy"/> of one p, with the numbers and the answers of its round's jobs.</summary>
internal sealed class PointStudy
{
    /// <summary>The weights of a stage must not add up to 0, even with no budget.</summary>
    private const double LeastShare = 1e-9;

    private readonly ChoiceStudy study;

    public PointStudy(int point, ChoiceProblem problem)
    {
        Point = point;
        study = new ChoiceStudy(problem);
        Open();
    }

    public int Point { get; }

    /// <summary>Null once the study has its result.</summary>
    public ChoiceRound? Round { get; private set; }

    /// <summary>The number of the round's first job, which is how many jobs the earlier rounds had.</summary>
    public int FirstJob { get; private set; }

    /// <summary>The jobs of all rounds so far, this one included.</summary>
    public int Jobs => FirstJob + Answers.Length;

    /// <summary>The share of the study that its earlier rounds took.</summary>
    public double Share { get; private set; }

    /// <summary>The answer to each job of the round as <see cref="StrictJson"/>, or null until it comes.</summary>
    public string?[] Answers { get; private set; } = [];

    public Parcel Result => Parcel.Of(study.Result());

    /// <summary>Adds the round's jobs to a stage, each made from its place in the round.</summary>
    /// <remarks>Neighbours with equal work form a group, and the groups divide the round's share by work.</remarks>
    public void AddJobsTo(Stage stage, Func<int, Job> jobAt)
    {
        var jobs = Round!.Jobs;
        double WorkAt(int place) => Math.Max(1, jobs[place].Work);
        var sharePerWork = Math.Max(Round.Share, LeastShare) / Enumerable.Range(0, jobs.Count).Sum(WorkAt);
        for (var end = 0; end < jobs.Count;)
        {
            var first = end;
            while (end < jobs.Count && jobs[end].Work == jobs[first].Work)
            {
                end++;
            }

            var share = (end - first) * WorkAt(first) * sharePerWork;
            stage.Add(end - first, share, index => jobAt(first + (int)index), areBatches: true);
        }
    }

    /// <summary>Gives the study the answers of its round, which must all be there, and takes its next round.</summary>
    public void MoveOn()
    {
        study.Add(Array.ConvertAll(Answers, json => StrictJson.Read<ChoiceAnswer>(json!)));
        FirstJob = Jobs;
        Share += Round!.Share;
        Open();
    }

    private void Open()
    {
        Round = study.Next();
        Answers = new string?[Round?.Jobs.Count ?? 0];
    }
}
