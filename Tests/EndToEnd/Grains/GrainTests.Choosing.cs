using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.DependencyInjection;
using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Studies;
using Spreaders.Grains;
using Spreaders.Grains.Choosing;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Tests.EndToEnd.Grains;

// The tests of a run that chooses nodes. They share the two silos of the others.
public sealed partial class GrainTests
{
    private static readonly ChoiceLists Lists = new([.. Enumerable.Range(5, 20)], [[0, 1, 2]]);

    private static RunRequest Choosing =>
        new(
            Hash,
            new RunParameters
            {
                P = [0.2],
                Seed = 3,
                Budget = 20_000,
                MaxSteps = 20,
                Theories = [],
            }
        )
        {
            Choice = new ChoiceRequest(Goal.Protect, 3, Parcel.Of(Lists).Hash, 1),
        };

    private BlobStore Blobs => silos.Cluster.Silos[0].ServiceProvider.GetRequiredService<BlobStore>();

    [Fact]
    public async Task AChoiceAtMoreValuesOfPThanRunAtOnceGivesTheLibrarysResults()
    {
        double[] ps = [.. Enumerable.Range(1, ChoiceProblems.MostPointsAtOnce + 1).Select(step => step / 40.0)];
        var request = new RunRequest(Hash, Choosing.Parameters with { P = ps }) { Choice = Choosing.Choice };
        var id = await StartChoice(request);

        var status = await End(id);

        Assert.Equal(RunPhase.Done, status.Phase);
        foreach (var (point, p) in ps.Index())
        {
            Assert.Equal(LibrarysChoice(p), await StoredChoice(id, point));
        }
    }

    [Fact]
    public async Task ALostResultIsRebuiltAndOnlyALostAnswerIsSimulatedAgain()
    {
        var trace = ActivityTraceId.CreateRandom();
        ConcurrentBag<Activity> spans = [];
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == Telemetry.Name,
            Sample = (ref options) =>
                options.Parent.TraceId == trace ? ActivitySamplingResult.AllData : ActivitySamplingResult.None,
            ActivityStarted = spans.Add,
        };
        ActivitySource.AddActivityListener(listener);
        int JobsDone() => spans.Count(span => span.TraceId == trace && span.OperationName == "choice job");
        var id = await StartChoice(Choosing with { TraceParent = $"00-{trace}-{ActivitySpanId.CreateRandom()}-01" });
        var jobs = (await End(id)).Batches;
        Assert.Equal(jobs, JobsDone());

        await Blobs.Delete(ChoiceKeys.Result(id, 0), 1);
        await Factory.GetGrain<IChoiceJobGrain>(ChoiceKeys.Job(id, 0, 1)).Delete();
        await Assert.ThrowsAsync<KeyNotFoundException>(() => StoredChoice(id, 0));
        await Factory.GetGrain<IRunGrain>(id).Repair();

        Assert.Equal(jobs, (await End(id)).Batches);
        Assert.Equal(jobs + 1, JobsDone());
        Assert.Equal(LibrarysChoice(0.2), await StoredChoice(id, 0));
    }

    [Fact]
    public async Task AChoiceWithoutItsListsFailsAndCarriesOnOnceTheyAreUploaded()
    {
        var id = await Start(Choosing);
        Assert.Equal("The store has lost the run's list of nodes.", (await End(id)).Trouble);

        await PutLists(id);
        await Factory.GetGrain<IRunGrain>(id).Start(Choosing);

        Assert.Equal(RunPhase.Done, (await End(id)).Phase);
        Assert.Equal(LibrarysChoice(0.2), await StoredChoice(id, 0));
    }

    [Fact]
    public async Task OtherListsThanTheRequestNamesAreNeverUsed()
    {
        var id = await Upload();
        await PutLists(id);
        var job = Factory.GetGrain<IChoiceJobGrain>(ChoiceKeys.Job(id, 0, 0));
        var request = Choosing with { Choice = Choosing.Choice! with { ListsHash = "another" } };
        var order = new ChoiceJobOrder(id, 0, request, StrictJson.Write<ChoiceJob>(new RuleJob(Rule.Degree)));

        var fault = await Assert.ThrowsAsync<SiloFaultException>(() => Answer(job, order));
        Assert.Contains("lists of nodes are damaged", fault.Message);
    }

    [Fact]
    public async Task AStoredAnswerIsNotGivenForAnotherJob()
    {
        var id = await Upload();
        await PutLists(id);
        var grain = Factory.GetGrain<IChoiceJobGrain>(ChoiceKeys.Job(id, 0, 0));
        Task<string> AnswerBy(Rule rule) =>
            Answer(grain, new ChoiceJobOrder(id, 0, Choosing, StrictJson.Write<ChoiceJob>(new RuleJob(rule))));

        var byDegree = await AnswerBy(Rule.Degree);

        Assert.NotEqual(byDegree, await AnswerBy(Rule.Random));
        Assert.Equal(byDegree, await AnswerBy(Rule.Degree));
    }

    [Fact]
    public async Task AChoiceThatNoSiloShouldTakeIsRefused()
    {
        var id = await Upload();
        var run = Factory.GetGrain<IRunGrain>(id);
        var graph = Factory.GetGrain<IGraphGrain>(Hash);
        RunRequest[] requests =
        [
            Choosing with { KernelVersion = Release.FirstToChoose - 1 },
            Choosing with { Choice = Choosing.Choice! with { Count = 0 } },
            Choosing with { Choice = Choosing.Choice! with { Goal = (Goal)9 } },
            Choosing with { Choice = Choosing.Choice! with { ListChunks = 0 } },
        ];

        foreach (var request in requests)
        {
            await Assert.ThrowsAsync<ArgumentException>(() => run.Start(request));
        }

        await Assert.ThrowsAsync<ArgumentException>(() => graph.PutLists(Guid.NewGuid(), 0, [1]));
        await Assert.ThrowsAsync<ArgumentException>(() => graph.PutLists(id, 0, new byte[Parcel.ChunkBytes + 1]));
    }

    [Fact]
    public async Task AListAsLongAsALargeNetworkTravelsInBoundedChunks()
    {
        var lists = new ChoiceLists([.. Enumerable.Range(0, 400_000)], [[7]]);
        var parcel = Parcel.Of(lists);
        var id = await Upload();
        var graph = Factory.GetGrain<IGraphGrain>(Hash);

        await parcel.Send((index, chunk) => graph.PutLists(id, index, chunk));

        Assert.Equal(3, parcel.Chunks);
        Assert.True(await graph.HasLists(id, parcel.Chunks));
        Assert.False(await graph.HasLists(id, parcel.Chunks + 1));
        var received = await Parcel.Receive(parcel.Chunks, index => Blobs.Get(ChoiceKeys.Lists(id), index));
        Assert.True(lists.Among.SequenceEqual(received.Open<ChoiceLists>().Among));
    }

    private static string LibrarysChoice(double p)
    {
        var options = new ChoiceOptions
        {
            Goal = Goal.Protect,
            Count = 3,
            Among = Lists.Among,
            Sets = Lists.Sets,
            Seed = 3,
            Budget = 20_000,
            MaxSteps = 20,
        };
        return StrictJson.Write(Choice.Run(Web, new Epidemic(p), options, threads: 1));
    }

    private static async Task<string> Answer(IChoiceJobGrain grain, ChoiceJobOrder order)
    {
        string? answer = null;
        await Eventually.Holds(async () => (answer = await grain.Advance(order)) is not null, () => "an answer");
        return answer!;
    }

    private Task PutLists(Guid id) =>
        Parcel.Of(Lists).Send((index, chunk) => Factory.GetGrain<IGraphGrain>(Hash).PutLists(id, index, chunk));

    private async Task<Guid> StartChoice(RunRequest request)
    {
        var id = await Upload();
        await PutLists(id);
        await Factory.GetGrain<IRunGrain>(id).Start(request);
        return id;
    }

    private async Task<string> StoredChoice(Guid id, int point)
    {
        var run = Factory.GetGrain<IRunGrain>(id);
        var chunks = (await run.ReadChoice(point, 0)).Chunks;
        var result = await Parcel.Receive(chunks, async index => (await run.ReadChoice(point, index)).Bytes);
        return StrictJson.Write(result.Open<ChoiceResult>());
    }
}
