using System.Net;
using System.Net.Sockets;
using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Grains.Interfaces;
using Spreaders.Silo.Cluster;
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

    /// <summary>Starts Redis on its data so far. Further options win over the usual ones.</summary>
    public Task StartRedis(params string[] further)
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
        Redis = scratch.Launch([Scratch.Need("redis-server"), .. options, .. further]);
        return Redis.Prints("Ready to accept");
    }

    /// <summary>Gives Redis one command, split at spaces, as its administrator would.</summary>
    public async Task<RedisResult> Command(string command)
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync($"{ConnectionString},allowAdmin=true");
        var words = command.Split(' ');
        return await redis.GetDatabase().ExecuteAsync(words[0], [.. words.Skip(1)]);
    }

    /// <summary>Feeds a file of commands to Redis.</summary>
    public async Task Load(string path)
    {
        string[] server = ["-h", "127.0.0.1", "-p", $"{redisPort}", "--no-auth-warning", "-a", Password];
        var client = await scratch.Launch([Scratch.Need("redis-cli"), .. server], File.ReadAllText(path)).Exit(0);
        Assert.All(client.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries), added =>
            Assert.Matches("^[1-9]$", added)
        );
    }

    /// <summary>Alternately through the tool and the Silo executable.</summary>
    public Task AddSilos(int count, string options = "") =>
        Task.WhenAll(
            Enumerable
                .Range(0, count)
                .Select(_ =>
                    AddSilo(
                        Silos.Count % 2 == 0
                            ? [Scratch.Built("spreaders.dll"), "silo"]
                            : [Scratch.Built("Spreaders.Silo.dll")],
                        options
                    )
                )
                .ToList()
        );

    /// <summary>A silo of today's tool, or of another release's.</summary>
    public Task<Child> AddSilo(string? tool = null) => AddSilo([tool ?? Scratch.Built("spreaders.dll"), "silo"], "");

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

    /// <summary>The type of grain that each reminder belongs to.</summary>
    public async Task<List<string>> Reminded()
    {
        await using var redis = await ConnectionMultiplexer.ConnectAsync(ConnectionString);
        var rows = await redis.GetDatabase().SortedSetRangeByRankAsync("spreaders/reminders");
        return [.. rows.Select(row => row.ToString().Split('"')[3].Split('/')[0])];
    }

    public async ValueTask DisposeAsync()
    {
        await (connection?.DisposeAsync() ?? default);
        connection = null;
    }

    private async Task<Child> AddSilo(string[] program, string options)
    {
        var port = FreePorts(2);
        var threads = options.Contains("--threads", StringComparison.Ordinal) ? "" : "--threads 1";
        var arguments = $"--port {port} --gateway-port {port + 1} {threads} {options}";
        var silo = Silos[port] = scratch.Launch([
            Scratch.Dotnet,
            .. program,
            .. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        await silo.Prints("is ready");
        return silo;
    }
}
