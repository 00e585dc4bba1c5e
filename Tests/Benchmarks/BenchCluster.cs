using System.Diagnostics;
using System.Globalization;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>Redis and some silo processes on loopback, with their counters.</summary>
internal sealed class BenchCluster : IDisposable
{
    private const string Port = "17379";

    private static readonly string Script = Path.Combine(Repository.Root, "deploy", "local-cluster.sh");

    private readonly Bench bench;
    private readonly string folder;

    public BenchCluster(Bench bench, int silos, int threads)
    {
        (this.bench, folder) = (bench, Path.Combine(bench.Folder, $"cluster-{silos}"));
        (bench.Variables["SPREADERS"], bench.Variables["BASE_PORT"]) = (Bench.Product, Port);
        bench.Variables["CLUSTER_DIR"] = folder;
        Address = bench.Time("bash", Script, "start", $"{silos}", $"{threads}").Output.Trim();
    }

    public string Address { get; }

    /// <summary>The silos, and then Redis.</summary>
    public IEnumerable<double> PeakGigabytes => Ids("*").Select(Bench.PeakGigabytes);

    /// <summary>Each silo's CPU time so far, less that of the threads that simulate.</summary>
    public double[] SiloSeconds() => [.. Ids("silo-*").Select(SecondsOutsideKernel)];

    public (double Commands, double Bytes, double Seconds) Redis()
    {
        var info = bench
            .Time("redis-cli", "-h", "127.0.0.1", "-p", Port, "info")
            .Output.Split("\r\n")
            .Select(line => line.Split(':', 2))
            .ToList();
        double Of(string key) => double.Parse(info.Single(line => line[0] == key)[1], CultureInfo.InvariantCulture);
        return (Of("total_commands_processed"), Of("total_net_input_bytes"), Of("used_cpu_user") + Of("used_cpu_sys"));
    }

    public void Dispose() => bench.Time("bash", Script, "stop");

    private static double SecondsOutsideKernel(int silo)
    {
        using var process = Process.GetProcessById(silo);
        var compute = process.Threads.Cast<ProcessThread>().Where(thread => Simulates(silo, thread.Id));
        return process.TotalProcessorTime.TotalSeconds - compute.Sum(thread => thread.TotalProcessorTime.TotalSeconds);
    }

    private static bool Simulates(int silo, int thread)
    {
        try
        {
            return File.ReadAllText($"/proc/{silo}/task/{thread}/comm").StartsWith("compute", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            // Only the pool's threads come and go.
            return false;
        }
    }

    private IEnumerable<int> Ids(string pattern) =>
        Directory
            .GetFiles(folder, $"{pattern}.pid")
            .OrderDescending()
            .Select(file => int.Parse(File.ReadAllText(file).Trim().Split(' ')[0], CultureInfo.InvariantCulture));
}
