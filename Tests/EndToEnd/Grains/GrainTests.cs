using System.Collections.Concurrent;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization.Invocation;
using Orleans.TestingHost;
using Spreaders.Core;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Processes;
using Spreaders.Core.Studies;
using Spreaders.Core.Theories;
using Spreaders.Grains;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Results;
using Spreaders.Grains.Runs;
using Spreaders.Grains.Silos;

namespace Spreaders.Tests.EndToEnd.Grains;

/// <summary>The grains on two silos in this process, where a test can send what no client would.</summary>
public sealed partial class GrainTests(GrainTests.TwoSilos silos) : IClassFixture<GrainTests.TwoSilos>
{
    private const long Poisoned = 666;
    private const long PoisonedOnOneSilo = 667;
    private const long SlipsWithADictionary = 668;
    private const string SlippingGrain = "slips";

    private static readonly Network Web = ConfigurationModel.Generate(30, 2.25);
    private static readonly string Hash = NetworkCodec.Hash(Web);

    private static readonly RunParameters Parameters = new()
    {
        P = [0.2],
        Runs = 10_000,
        Seed = 1,
        Coverage = true,
        Thinning = true,
        MaxSteps = 50,
        Theories = [Theory.Qmf],
    };

    private static readonly RunRequest Request = new(Hash, Parameters);
    private static readonly Tuning Tuning = new(64, 64, 1);

    /// <summary>This client has no call filter, so it sees what is on the wire, as one of release 2 does.</summary>
    private IGrainFactory Factory => silos.Cluster.Client;

    [Theory]
    [InlineData(1.0)]
    [InlineData(1e5)]
    [InlineData(1e12)]
    public async Task AnyBatchSizeOnTwoSilosGivesTheLibrarysNumbers(double workPerBatch)
    {
        var id = await Start(Request with { WorkPerBatch = workPerBatch });

        var status = await End(id);

        var result = (await new RunResults(Factory, id, Web).Ranking(0, Request, status.Points[0])).Result();
        Assert.Equal(
            Simulation.Run(Web, 0.2, Parameters.Options, cancellation: TestContext.Current.CancellationToken).Nodes,
            result.Nodes
        );
        Assert.Equal(workPerBatch > 1e9, status.Batches == 1);
    }

    [Fact]
    public async Task ABatchReportedTwiceCountsOnce()
    {
        var aggregator = new PointGrains(Factory, Guid.NewGuid(), 0).Aggregator("", 0);

        await aggregator.Report(128, Sums(128, 64), 192);
        await aggregator.Report(128, Sums(128, 64), 192);
        Assert.Null(await aggregator.Read());
        await Assert.ThrowsAsync<ArgumentException>(() => aggregator.Report(64, Sums(64, 128), 192));
        await aggregator.Report(0, Sums(0, 128), 192);
        await aggregator.Report(128, Sums(128, 64), 192);

        Assert.Equal(Sums(0, 192), await aggregator.Read());
    }

    [Fact]
    public async Task ABatchThatAlwaysThrowsFailsItsRunWithTheCause()
    {
        var id = await Start(new RunRequest(Hash, Parameters with { Seed = Poisoned }) { WorkPerBatch = 1e12 });

        var status = await End(id);

        Assert.Equal((RunPhase.Failed, 2), (status.Phase, status.Retries));
        var addresses = silos
            .Cluster.Silos.Select(silo => $"{silo.SiloAddress.Endpoint}")
            .Order(StringComparer.Ordinal);
        Assert.Equal(
            $"No silo could do the batch 0 of p number 1. On {string.Join(", ", addresses)}: Poisoned.",
            status.Trouble
        );
    }

    [Fact]
    public async Task ASiloOnWhichEveryJobFailsGetsFewAndTheOtherDoesThem()
    {
        silos.ForgetFailures();
        var parameters = Parameters with { Seed = PoisonedOnOneSilo };
        var request = new RunRequest(Hash, parameters) { WorkPerBatch = 1 };
        var id = await Start(request);

        var status = await End(id);

        Assert.Equal(RunPhase.Done, status.Phase);
        Assert.InRange(status.Retries, 1, status.Batches / 10);
        Assert.Equal(
            Simulation.Run(Web, 0.2, parameters.Options, cancellation: TestContext.Current.CancellationToken).Nodes,
            (await new RunResults(Factory, id, Web).Ranking(0, request, status.Points[0])).Result().Nodes
        );
    }

    [Fact]
    public async Task ReportsThatArriveTogetherEachCountOnce()
    {
        var aggregator = new PointGrains(Factory, Guid.NewGuid(), 0).Aggregator("", 0);
        var reports = Enumerable
            .Range(0, 60)
            .Select(at => at * 7 % 30 * 64)
            .Select(first => (first, Sums(first, 64)))
            .ToList();

        await Task.WhenAll(reports.Select(report => aggregator.Report(report.first, report.Item2, 30 * 64)));

        Assert.Equal(Sums(0, 30 * 64), await aggregator.Read());
    }

    [Fact]
    public async Task ASolversResultIsDeletedThoughItsNetworkIsClaimedAgainAndAgain()
    {
        var request = new RunRequest(Hash, Parameters with { P = [0.123], Runs = null });
        var id = await Start(request);
        await End(id);
        var solver = Factory.GetGrain<ISolverGrain>(request.Solvers[0].Id);
        Assert.NotEmpty((await solver.Read(0)).Values);

        await Factory.GetGrain<IRunGrain>(id).Discard();

        await Eventually.Holds(
            async () =>
            {
                await Factory.GetGrain<IGraphGrain>(Hash).Claim(Guid.Empty, []);
                return await Record.ExceptionAsync(() => solver.Read(0)) is KeyNotFoundException;
            },
            () => "the result to be deleted"
        );
    }

    [Fact]
    public async Task OnlyLostDataCrossesTheWireAsKeyNotFoundAndArrivesAsLost()
    {
        await Assert.ThrowsAsync<KeyNotFoundException>(Factory.GetGrain<IComparisonGrain>("missing").Read);
        await Assert.ThrowsAsync<InvalidOperationException>(Factory.GetGrain<IComparisonGrain>(SlippingGrain).Read);

        // Each grain is on one of the silos, so this tries a local call and a remote one.
        foreach (var grains in silos.Cluster.Silos.Select(silo => silo.ServiceProvider.GetService<IGrainFactory>()!))
        {
            await Assert.ThrowsAsync<LostDataException>(grains.GetGrain<IComparisonGrain>("missing").Read);
            await Assert.ThrowsAsync<InvalidOperationException>(grains.GetGrain<IComparisonGrain>(SlippingGrain).Read);
        }
    }

    [Fact]
    public async Task ASlipWithADictionaryFailsItsRunAndIsNotBlamedOnTheStore()
    {
        var request = new RunRequest(Hash, Parameters with { Seed = SlipsWithADictionary }) { WorkPerBatch = 1e12 };

        var status = await End(await Start(request));

        Assert.Equal(RunPhase.Failed, status.Phase);
        Assert.Matches("^No silo could do the batch 0 .* not present in the dictionary", status.Trouble);
    }

    [Theory]
    [InlineData(null, 1)]
    [InlineData(3, 2)]
    public async Task ThePlannerFetchesAllSumsOnceAndOnlyIfThereArePlacesToSettle(int? top, int reads)
    {
        var parameters = Parameters with { Plain = false, Runs = 300, Top = top, Budget = top * 100_000 };
        var id = await Start(new RunRequest(Hash, parameters) { WorkPerBatch = 1 });

        var rounds = (await End(id)).Points[0].Rounds;

        // The comparison reads every shard too.
        var keys = new PointGrains(Factory, id, 0);
        Assert.InRange(rounds.Length, 2, 100);
        Assert.Equal(30, rounds[0].Shards);
        Assert.All(rounds.SelectMany(round => Enumerable.Range(1, round.Shards - 1), (round, shard) => (round, shard)),
            one => Assert.Equal(reads, TwoSilos.Reads[$"{keys.ShardPrefix(one.round.Name)}{one.shard}"])
        );
    }

    [Fact]
    public async Task ARoundOfScenariosGivesThroughTheGrainsTheSumsThatTheKernelGives()
    {
        // Neither the number of rows nor the rows' own numbers are bound by the nodes.
        var round = new Round(1, 0, 256, [.. Enumerable.Range(100, 40)])
        {
            Scenarios = [.. Enumerable.Range(0, 40).Select(at => new Scenario([at % 7, 10 + at % 9], [20 + at % 3]))],
        };
        var whole = new Batch(0, 40, 0, 256) { Series = 1, Rows = round.Rows, Scenarios = round.Scenarios };
        var direct = EpidemicProcess
            .KernelFor(Parameters.SetupAt(0, Web))
            .Run(whole, Tuning, TestContext.Current.CancellationToken);

        var shards = await CarryOut(round);

        Assert.InRange(shards.Count, 2, 40);
        Assert.Equal(direct.Rows, shards.SelectMany(shard => shard.Rows));
        Assert.Equal(round.Rows, shards.SelectMany(shard => shard.Batch.Rows!));
    }

    [Theory]
    [InlineData(new int[0], new int[0])]
    [InlineData(new[] { 1 }, new[] { 30 })]
    [InlineData(new[] { 1 }, new[] { 1 })]
    public async Task ABatchRefusesAScenarioThatDoesNotFit(int[] infected, int[] immune)
    {
        var round = new Round(1, 0, 64, [0]) { Scenarios = [new(infected, immune)] };

        Assert.Contains("does not fit", (await Assert.ThrowsAsync<SiloFaultException>(() => CarryOut(round))).Message);
    }

    [Fact]
    public void ARoundsNameDependsOnItsScenariosAndIsThatOfReleaseTwoWithoutThem()
    {
        var round = new Round(1, 100, 200, [1, 2]);
        Scenario[][] scenarios =
        [
            [new([1], []), new([2, 3], [])],
            [new([1], []), new([2], [3])],
            [new([1, 2], []), new([3], [])],
        ];

        var names = scenarios.Select(some => RoundLayout.NameOf(round with { Scenarios = some }, Request));

        Assert.Equal("1-100-200-34fb5c825de7ca4a/", RoundLayout.NameOf(round, Request));
        Assert.Equal("", RoundLayout.NameOf(Round.FirstStage(10_000), Request));
        Assert.Distinct(names.Append(RoundLayout.NameOf(round, Request)));
    }

    [Fact]
    public async Task GrainsRefuseWhatIsNotValid()
    {
        var (id, graph) = (Guid.NewGuid(), Factory.GetGrain<IGraphGrain>(new string('a', 64)));
        async Task Refuses(RunRequest request, string cause) =>
            Assert.Contains(
                cause,
                (
                    await Assert.ThrowsAsync<ArgumentException>(() => Factory.GetGrain<IRunGrain>(id).Start(request))
                ).Message
            );

        await Refuses(Request with { KernelVersion = Kernel.Version + 1 }, "Upgrade Spreaders");
        await Refuses(new(Hash, Parameters with { P = [double.NaN] }), "p is NaN");
        await Refuses(new(Hash, Parameters with { MaxSteps = 0 }), "max-steps is 0");
        await Refuses(new(Hash, Parameters with { Theories = [(Theory)99] }), "theories");
        await Refuses(Request with { Json = $"{{\"mutation\":1,{Request.Json![1..]}" }, "not understand 'mutation'");
        await Refuses(Request with { GraphHash = "../x" }, "SHA-256");
        await Refuses(Request with { GraphHash = new string('b', 64) }, "not been uploaded");
        await Assert.ThrowsAsync<ArgumentException>(() => graph.Put(id, 0, [1]));
        await graph.Claim(id, []);
        await Assert.ThrowsAsync<ArgumentException>(() => graph.Put(id, 0, new byte[GraphTransfer.ChunkBytes + 1]));
        var length = await GraphTransfer.Send(Web, (index, chunk) => graph.Put(id, index, chunk));
        Assert.Contains("hash", (await Assert.ThrowsAsync<InvalidDataException>(() => graph.Commit(length))).Message);
        Assert.Equal(
            (0, RunPhase.Unknown),
            (await graph.Length(), (await Factory.GetGrain<IRunGrain>(id).Status(default)).Phase)
        );
    }

    [Fact]
    public async Task SilosLetGoOfAnIdleNetwork()
    {
        var caches = silos.Cluster.Silos.Select(silo => silo.ServiceProvider.GetRequiredService<GraphCache>()).ToList();

        await End(await Start(Request));
        await End(await StartChoice(Choosing));

        var copies = await Task.WhenAll(caches.Select(cache => Task.Run(() => WatchCopyIn(cache))));
        await Eventually.Holds(
            () =>
            {
                GC.Collect();
                return copies.All(copy => !copy.IsAlive);
            },
            () => "the networks to be freed"
        );

        static async Task<WeakReference> WatchCopyIn(GraphCache cache)
        {
            Assert.Same(cache.Get(Hash), cache.Get(Hash));
            return new WeakReference(await cache.Get(Hash));
        }
    }

    private static byte[] Sums(long first, long runs) =>
        TallyCodec.Encode(
            EpidemicProcess
                .KernelFor(Parameters.SetupAt(0, Web))
                .Run(new Batch(0, 30, first, runs), Tuning, TestContext.Current.CancellationToken)
        );

    /// <summary>Does the jobs that a run would dispatch for a round, and reads their shards.</summary>
    private async Task<List<Tally>> CarryOut(Round round)
    {
        var id = await Upload();
        var plan = new BatchPlan(Web, round, Tuning, workPerBatch: 2e4);
        var work = new RunStages(Factory, id, Request, [PointLayout.Of(Tuning)]).Work(Web, [(0, plan)], false);
        for (var job = 0; job < work.Count; job++)
        {
            await Eventually.Holds(work[job].Advance, () => "a batch");
        }

        var sums = new StoredSums();
        var layout = new RoundLayout(RoundLayout.NameOf(round, Request), plan.ShardCount, Done: true);
        await new PointGrains(Factory, id, 0).Fill(sums, [layout]);
        return [.. sums.Encoded.Select(bytes => TallyCodec.Decode(bytes))];
    }

    private async Task<Guid> Upload()
    {
        var (id, graph) = (Guid.NewGuid(), Factory.GetGrain<IGraphGrain>(Hash));
        await graph.Claim(id, []);
        await graph.Commit(await GraphTransfer.Send(Web, (index, chunk) => graph.Put(id, index, chunk)));
        return id;
    }

    private async Task<Guid> Start(RunRequest request)
    {
        var id = await Upload();
        await Factory.GetGrain<IRunGrain>(id).Start(request);
        return id;
    }

    private async Task<RunStatus> End(Guid id)
    {
        var run = Factory.GetGrain<IRunGrain>(id);
        await Eventually.Holds(
            async () => !(await run.Status(TimeSpan.FromSeconds(1))).IsGoing,
            () => "the run to end"
        );
        return await run.Status(TimeSpan.Zero);
    }

    public sealed class TwoSilos : IAsyncLifetime
    {
        private static int poisonedCalls;
        private static SiloAddress? poisonedSilo;

        /// <summary>How often the sums of each aggregator have been fetched.</summary>
        internal static ConcurrentDictionary<string, int> Reads { get; } = new();

        internal InProcessTestCluster Cluster { get; } = Build();

        public async ValueTask InitializeAsync()
        {
            await Cluster.DeployAsync();
            poisonedSilo = Cluster.Silos[0].SiloAddress;
        }

        public ValueTask DisposeAsync() => Cluster.DisposeAsync();

        /// <summary>Silos rest after failures in any run, so an earlier test may leave the healthy one idle.</summary>
        internal void ForgetFailures()
        {
            foreach (var host in Cluster.Silos)
            {
                var health = host.ServiceProvider.GetRequiredService<Workers>().Health;
                Cluster.Silos.ToList().ForEach(silo => health.Succeeded(silo.SiloAddress));
            }
        }

        // Like a batch that works for a while before it throws: "not yet", and then the fault.
        private static Task Poison(IIncomingGrainCallContext call)
        {
            var order =
                call.MethodName == nameof(IBatchGrain.Advance) ? call.Request.GetArgument(0) as BatchOrder : null;
            var seed = order?.Point.Parameters.Seed;
            var key = call.TargetId.Key.ToString();
            if (call is { Grain: IAggregatorGrain, MethodName: nameof(IAggregatorGrain.Read) })
            {
                Reads.AddOrUpdate(key, 1, (_, count) => count + 1);
            }

            if (seed == SlipsWithADictionary || key == SlippingGrain)
            {
                _ = new Dictionary<int, int>()[0];
            }

            if (seed == PoisonedOnOneSilo && call.TargetContext.Address.SiloAddress!.Equals(poisonedSilo))
            {
                throw new ArithmeticException("Poisoned");
            }

            if (seed != Poisoned)
            {
                return call.Invoke();
            }

            call.Response =
                Interlocked.Increment(ref poisonedCalls) % 2 == 1
                    ? Response.FromResult(false)
                    : throw new ArithmeticException("Poisoned");
            return Task.CompletedTask;
        }

        private static InProcessTestCluster Build()
        {
            var builder = new InProcessTestClusterBuilder(2);
            builder.Options.ConfigureFileLogging = false;
            builder.ConfigureSilo(
                (_, silo) =>
                    silo.AddSpreaders(new WorkerSettings(1) { KeepNetworks = TimeSpan.FromSeconds(5) })
                        .AddMemoryGrainStorageAsDefault(storage =>
                            storage.Configure<Orleans.Serialization.Serializer>(
                                (options, serializer) =>
                                    options.GrainStorageSerializer = new Orleans.Storage.OrleansGrainStorageSerializer(
                                        serializer
                                    )
                            )
                        )
                        .UseInMemoryReminderService()
                        .AddIncomingGrainCallFilter(Poison)
            );
            return builder.Build();
        }
    }
}
