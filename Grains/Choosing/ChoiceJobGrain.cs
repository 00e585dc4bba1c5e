using System.Security.Cryptography;
using System.Text;
using Orleans.Placement;
using Spreaders.Core.Choosing;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Choosing;

/// <summary>Does one <see cref="ChoiceJob"/> and stores its answer, so that a study can be replayed for free.</summary>
[GrainType("choice-job"), RandomPlacement]
internal sealed class ChoiceJobGrain(
    [PersistentState("choice-job")] IPersistentState<ChoiceJobState> storage,
    ChoiceProblems problems,
    ComputePool pool
) : StoredGrain<ChoiceJobState>(storage), IChoiceJobGrain, IDisposable
{
    private readonly LeasedJob work = new();

    public async Task<string?> Advance(ChoiceJobOrder order)
    {
        // A stored answer counts only for the very job that it answers.
        var jobHash = SHA256.HashData(Encoding.UTF8.GetBytes(order.JobJson));
        bool IsAnswered() => State.JobHash.AsSpan().SequenceEqual(jobHash);
        var hasEnded = await work.Advance(token => IsAnswered() ? Task.CompletedTask : Run(order, jobHash, token));
        if (!hasEnded || !IsAnswered())
        {
            return null;
        }

        DeactivateOnIdle();
        return State.AnswerJson;
    }

    public Task Stop()
    {
        DeactivateOnIdle();
        return work.Stop();
    }

    public async Task Delete()
    {
        await work.Stop();
        await Erase();
    }

    public void Dispose() => work.Dispose();

    private async Task Run(ChoiceJobOrder order, byte[] jobHash, CancellationToken cancellation)
    {
        var request = order.Request;
        request.Validate();
        var job = StrictJson.Read<ChoiceJob>(order.JobJson);
        using var span = this.StartSpan("choice job", request.TraceParent, request.Parameters.P[0])
            ?.SetTag("spreaders.job", job.Name);
        var problem = await problems.Get(order.Run, order.Point, request);
        var answer = await pool.Run(this, (_, token) => job.Do(problem, token), cancellation);
        span?.SetTag("spreaders.avalanches", answer.Outbreaks).SetTag("spreaders.infections", answer.Work);

        State.AnswerJson = StrictJson.Write(answer);
        State.JobHash = jobHash;
        await Save();
        Telemetry.Avalanches.Add(answer.Outbreaks);
        Telemetry.Infections.Add(answer.Work);
        Telemetry.BatchesDone.Add(1);
    }
}

[GenerateSerializer, Alias("choice-job-state")]
internal sealed class ChoiceJobState : StoredState
{
    /// <summary>The SHA-256 of the job that was answered. Null until one is.</summary>
    [Id(0)]
    public byte[]? JobHash { get; set; }

    [Id(1)]
    public string? AnswerJson { get; set; }

    protected override int ReleaseNeeded => Release.FirstToChoose;
}
