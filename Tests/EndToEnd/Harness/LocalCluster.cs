using System.Net;
using System.Net.Sockets;
using Spreaders.Client.Results;
using Spreaders.Grains.Interfaces;
using Spreaders.Silo;
using StackExchange.Redis;

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>A real redis-server and real silo processes, on loopback.</summary>
internal sealed class LocalCluster : IAsyncDisposable
{
    public const string Password = "not-for-logs-4711";

    // Below the ephemeral range, so that no outgoing connection takes a port before its server does.
    private static int lastPort = 20_000 + Environment.ProcessId % 20 * 400;

    private readonly Scratch scratch;
    private readonly int redisPort = FreePorts(1);
    private GrainConnection? connection;

    private LocalCluster(Scratch scratch) => this.scratch = scratch;

    public Child Redis { get; private set; } = null!;

    /// <summary>The silos by their port.</summary>
    public Dictionary<int, Child> Silos { get; } = [];

    public string Address => $"127.0.0.1:{redisPort}";

    public string ConnectionString => $"{Address},password={Password}";

    /// <summary>Starts the cluster and points all that the scratch folder runs at it.</summary>
    public static async Task<LocalCluster> Start(Scratch scratch, int silos, string options = "")
    {
        var cluster = new LocalCluster(scratch);
        Workload.WriteNetwork(scratch);
        await cluster.StartRedis();
        scratch.Variables["SPREADERS_CLUSTER"] = cluster.ConnectionString;
        await cluster.AddSilos(silos, options);
        return cluster;
    }

    /// <summary>The first of some consecutive ports that nothing listens on.</summary>
    public static int FreePorts(int count)
    {
        while (true)
        {
            var first = Interlocked.Add(ref lastPort, count) - count;
            try
            {
                for (var port = first; port < first + count; port++)
                {
                    using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
                    socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                }

                return first;
            }
            catch (SocketException)
            {
                // Taken: try the next ones.
            }
        }
    }

    public Task StartRedis()
    {
        string[] options =
        [
            "--bind",
            "127.0.0.1",
            "--port",
            $"{redisPort}",
            "--requirepass",
            Password,
            "--appendonly",
            "yes",
            "--save",
            "",
        ];
        Redis = scratch.Launch([Scratch.Need("redis-server"), .. options]);
        return Redis.Prints("Ready to accept");
    }

    public Task AddSilos(int count, string options = "") =>
        Task.WhenAll(
            Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    // Alternately through the tool and the Silo executable.
                    var port = FreePorts(2);
                    string[] program =
                        Silos.Count % 2 == 0
                            ? [Scratch.Built("spreaders.dll"), "silo"]
                            : [Scratch.Built("Spreaders.Silo.dll")];
                    var arguments =
                        $"--port {port} --gateway-port {port + 1} {(options.Contains("--threads", StringComparison.Ordinal) ? "" : "--threads 1")} {options}";
                    Silos[port] = scratch.Launch([
                        Scratch.Dotnet,
                        .. program,
                        .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                    ]);
                    return Silos[port].Prints("is ready");
                })
                .ToList()
        );

    public async Task<IGrainFactory> Grains() =>
        (
            connection ??= await GrainConnection.Cluster(
                RedisAddress.Parse(ConnectionString),
                null,
                TestContext.Current.CancellationToken
            )
        ).Grains;

    public async Task<IRunGrain> RunOf(string folder = "results")
    {
        var checkpoint = new Checkpoint(scratch[folder]);
        await Eventually.Holds(() => checkpoint.ReadTicket() is not null, () => "a ticket");
        return (await Grains()).GetGrain<IRunGrain>(checkpoint.ReadTicket()!.Id);
    }

    /// <summary>Waits until some batches are done and most are not.</summary>
    public async Task<IRunGrain> UnderWay(string folder = "results")
    {
        var run = await RunOf(folder);
        await Eventually.Holds(
            async () => (await run.Status(TimeSpan.Zero)).BatchesDone >= 4,
            () => "the first batches"
        );
        Assert.Equal(RunPhase.Simulating, (await run.Status(TimeSpan.Zero)).Phase);
        return run;
    }

    /// <summary>Whether the membership table in Redis lists a silo as dead.</summary>
    public async Task<bool> IsDead(SiloAddress silo)
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync(ConnectionString);
        var entry = await redis.GetDatabase().HashGetAsync("spreaders/members/spreaders", silo.ToString());
        return System.Text.Json.Nodes.JsonNode.Parse(entry.ToString())!["Status"]!.ToString() is "6" or "Dead";
    }

    /// <summary>The keys of grain state and the entries of the reminder table.</summary>
    public async Task<List<string>> Stored()
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync(ConnectionString);
        var keys = await redis.GetServers()[0].KeysAsync().Select(key => key.ToString()).ToListAsync();
        return [.. keys.Where(key => !key.Contains("members", StringComparison.Ordinal))];
    }

    public async ValueTask DisposeAsync()
    {
        await (connection?.DisposeAsync() ?? default);
        connection = null;
    }
}
