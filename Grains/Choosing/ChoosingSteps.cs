using Spreaders.Core.Epidemics;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Runs;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Choosing;

/// <summary>Takes a choice of nodes forward a round at a time, for a few values of p at once.</summary>
/// <remarks>
/// Rounds are short, so the studies stay here in memory. None is stored: after a crash a new study asks for the same
/// jobs, and their grains answer at once from storage. A job whose answer the store has lost is simply done again.
/// </remarks>
internal sealed class ChoosingSteps(RunContext context, ChoiceProblems problems, BlobStore blobs, ComputePool pool)
    : RunSteps(context)
{
    /// <summary>Larger groups save round trips, and take more memory.</summary>
    private const int JobsDeletedAtOnce = 128;

    private readonly ChoiceProgress progress = new();

    /// <summary>The studies under way.</summary>
    private List<PointStudy> studies = [];

    /// <summary>The request, narrowed to each p.</summary>
    private RunRequest[] requests = [];

    private ChoicePoint[] Points =>
        State.ChoicePoints ??= [.. State.Request!.Parameters.P.Select(_ => new ChoicePoint())];

    public override async Task Take(CancellationToken cancellation)
    {
        if (State.Phase == RunPhase.Piloting)
        {
            // A run starts over after a loss, which may be that of a result.
            Array.ForEach(Points, point => point.IsDone = false);
            studies = [];
            State.Enter(RunPhase.Simulating);
        }

        if (studies is [])
        {
            await BeginStudies(cancellation);
        }

        await CarryOutRound(cancellation);
        await StoreResults(cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (Points.All(point => point.IsDone))
        {
            State.Enter(RunPhase.Done);
        }
    }

    public override async Task Delete()
    {
        foreach (var (point, stored) in Points.Index())
        {
            foreach (var group in Enumerable.Range(0, stored.Jobs).Chunk(JobsDeletedAtOnce))
            {
                await Task.WhenAll(group.Select(number => JobGrain(point, number).Delete()));
            }

            await blobs.Delete(ChoiceKeys.Result(Run.Id, point), stored.ResultChunks);
        }

        await blobs.Delete(ChoiceKeys.Lists(Run.Id), State.Request!.Choice!.ListChunks);
    }

    public override async Task<string?> LostUpload() =>
        await base.LostUpload()
        ?? (await Graph.HasLists(Run.Id, State.Request!.Choice!.ListChunks) ? null : "list of nodes");

    protected override RunStatus AddProgress(RunStatus status) => status.IsGoing ? progress.AddTo(status) : status;

    /// <summary>Begins the studies of the next values of p, as many as the silos' memory has room for.</summary>
    private async Task BeginStudies(CancellationToken cancellation)
    {
        State.Request!.Validate();
        requests = State.Request.Points();
        List<PointStudy> begun = [];
        foreach (var point in Enumerable.Range(0, Points.Length).Where(point => !Points[point].IsDone))
        {
            var problem = await problems.Get(Run.Id, point, requests[point]);
            begun.Add(await Plan(point, () => new PointStudy(point, problem), cancellation));
            if (begun.Count >= Math.Min(ChoiceProblems.MostPointsAtOnce, TableMemory.PointsAtOnce(problem.Network)))
            {
                break;
            }
        }

        studies = begun;
    }

    private async Task CarryOutRound(CancellationToken cancellation)
    {
        var going = studies.FindAll(study => study.Round is not null);
        var stage = new Stage();
        foreach (var study in going)
        {
            Points[study.Point].Jobs = Math.Max(Points[study.Point].Jobs, study.Jobs);
            study.AddJobsTo(stage, index => JobOf(study, index));
        }

        var done = new RangeSet();
        State.Batches = Points.Sum(point => (long)point.Jobs);
        progress.Begin(Points, studies, stage, done);
        await Run.Checkpoint();
        await Dispatch(stage, done, cancellation);

        // A fault would leave a study half changed, so the studies are kept only once all have moved on.
        var moving = studies;
        studies = [];
        await Task.WhenAll(going.Select(study => Plan(study.Point, () => MovedOn(study), cancellation)));
        studies = moving;
    }

    private static PointStudy MovedOn(PointStudy study)
    {
        study.MoveOn();
        return study;
    }

    private async Task StoreResults(CancellationToken cancellation)
    {
        foreach (var study in studies.FindAll(study => study.Round is null))
        {
            var result = await Plan(study.Point, () => study.Result, cancellation);
            Points[study.Point].ResultChunks = result.Chunks;
            await Run.Checkpoint();
            await result.Send((index, chunk) => blobs.Put(ChoiceKeys.Result(Run.Id, study.Point), index, chunk));
            Points[study.Point].IsDone = true;
            studies.Remove(study);
        }
    }

    /// <summary>A study's own work is light, but grows with the sets, and so must not hold up the grain.</summary>
    private async Task<T> Plan<T>(int point, Func<T> work, CancellationToken cancellation)
    {
        using var span = Telemetry.Start("plan", State.Request!.TraceParent, Run.Workers.Here)
            ?.SetTag("spreaders.p", requests[point].Parameters.P[0]);
        return await pool.Run(owner: $"{Run.Id:N}", (_, _) => work(), cancellation);
    }

    private Job JobOf(PointStudy study, int index)
    {
        var job = study.Round!.Jobs[index];
        var grain = JobGrain(study.Point, study.FirstJob + index);
        var request = requests[study.Point] with { TraceParent = State.Request!.TraceParent };
        var order = new ChoiceJobOrder(Run.Id, study.Point, request, StrictJson.Write(job));
        var answers = study.Answers;
        async Task<bool> Advance() => (answers[index] ??= await grain.Advance(order)) is not null;
        return new Job($"{job.Name} at p number {study.Point + 1}", Advance, grain.Stop);
    }

    private IChoiceJobGrain JobGrain(int point, int number) =>
        Run.Grains.GetGrain<IChoiceJobGrain>(ChoiceKeys.Job(Run.Id, point, number));
}
