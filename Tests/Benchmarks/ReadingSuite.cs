using System.Diagnostics;
using System.Globalization;
using Spreaders.Core.Formats;

namespace Spreaders.Benchmarks;

/// <summary>Time and peak memory to load an edge list, from the file to the finished network.</summary>
/// <remarks>
/// Each load runs in a new process, as a user's does: the time includes compiling the reader, and the memory is the
/// whole process's peak. The arguments are the sizes in millions of edges.
/// </remarks>
internal static class ReadingSuite
{
    private const string LoadOnce = "--load-once";
    private const int Repeats = 5;
    private const int EdgesPerNode = 10;

    // Edges are in random order, the worst for the cache. Scattered ids miss the builder's direct table too.
    private static readonly (string Name, string Prefix, long Step)[] IdKinds =
    [
        ("1 to n", "", 1),
        ("scattered", "", 7919),
        ("text", "farm-", 7919),
    ];

    public static void Run(string[] args)
    {
        if (args is [LoadOnce, var path])
        {
            Load(path);
            return;
        }

        int[] sizes =
            args.Length > 0 ? [.. args.Select(size => int.Parse(size, CultureInfo.InvariantCulture))] : [1, 2, 5, 10];
        Console.WriteLine($"Median of {Repeats} loads; one node for every {EdgesPerNode} edges.\n");
        Console.WriteLine(
            "| Ids | Million edges | Seconds | CPU seconds | Million edges/s | Peak MB | Bytes an edge |"
        );
        Console.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
        var file = Path.GetTempFileName();
        try
        {
            foreach (var (name, prefix, step) in IdKinds)
            {
                foreach (var millions in sizes)
                {
                    Write(file, millions * 1_000_000, prefix, step);
                    var loads = Enumerable.Range(0, Repeats).Select(_ => LoadInNewProcess(file)).ToArray();
                    var (seconds, cpu, megabytes) = (Median(loads, 0), Median(loads, 1), Median(loads, 2) / 1e6);
                    Console.WriteLine(
                        $"| {name} | {millions} | {seconds:F2} | {cpu:F2} | {millions / seconds:F1} "
                            + $"| {megabytes:F0} | {megabytes / millions:F0} |"
                    );
                }
            }
        }
        finally
        {
            File.Delete(file);
        }
    }

    private static double Median(double[][] loads, int figure) =>
        loads.Select(load => load[figure]).Order().ElementAt(loads.Length / 2);

    private static void Write(string path, int edges, string prefix, long step)
    {
        var random = new Random(1);
        using var writer = new StreamWriter(path);
        for (var edge = 0; edge < edges; edge++)
        {
            writer.Write($"{prefix}{Id()} {prefix}{Id()}\n");
        }

        long Id() => 1 + step * random.Next(edges / EdgesPerNode);
    }

    private static void Load(string path)
    {
        var cpu = Environment.CpuUsage.TotalTime;
        var clock = Stopwatch.StartNew();
        GC.KeepAlive(NetworkFile.Read(path));
        var (seconds, used) = (clock.Elapsed.TotalSeconds, Environment.CpuUsage.TotalTime - cpu);
        using var process = Process.GetCurrentProcess();
        Console.WriteLine($"{seconds} {used.TotalSeconds} {process.PeakWorkingSet64}");
    }

    private static double[] LoadInNewProcess(string path)
    {
        // The command line is this assembly and the suite's name; a host of "dotnet" needs both.
        var host = Environment.ProcessPath!;
        var again = Environment.GetCommandLineArgs()[(Path.GetFileNameWithoutExtension(host) == "dotnet" ? 0 : 1)..2];
        var start = new ProcessStartInfo(host, [.. again, LoadOnce, path]) { RedirectStandardOutput = true };
        using var child = Process.Start(start)!;
        var output = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return child.ExitCode == 0
            ? [.. output.Split(' ').Select(figure => double.Parse(figure, CultureInfo.InvariantCulture))]
            : throw new InvalidOperationException($"The load failed with exit code {child.ExitCode}.");
    }
}
