using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Tests;
using static System.FormattableString;

namespace Spreaders.Benchmarks;

/// <summary>The solvers, on one thread.</summary>
/// <remarks>
/// With no arguments: their speed and answers beside oracle.py, where that is present. <c>scale [NODES…]</c>: how each
/// stage grows with the network. <c>errors [FILE…]</c>: each theory's error against the simulation.
/// </remarks>
internal static class TheorySuite
{
    private static readonly double[] Lambdas = [0.9, 1.1, 1.5];

    public static void Run(string[] args)
    {
        switch (args)
        {
            case []:
                BesideOracle(NetworkFile.Read(Repository.Data("ucm-100000-2.25.txt.gz")).Network);
                break;
            case ["scale", .. var sizes]:
                Scale(sizes is [] ? [100_000, 1_000_000] : [.. sizes.Select(int.Parse)]);
                break;
            case ["errors", .. var files]:
                TheoryErrors.Print(files);
                break;
            default:
                throw new ArgumentException("Give no arguments, or scale [NODES…], or errors [FILE…].", nameof(args));
        }
    }

    private static void BesideOracle(Network network)
    {
        var folder = Directory.CreateTempSubdirectory("spreaders-theory-").FullName;
        try
        {
            int[] arcs =
            [
                .. Enumerable
                    .Range(0, network.NodeCount)
                    .SelectMany(node => network.Neighbours(node).ToArray().SelectMany(other => new[] { node, other })),
            ];
            File.WriteAllBytes(Path.Combine(folder, "edges"), MemoryMarshal.AsBytes(arcs.AsSpan()));
            var oracle = File.Exists(Repository.Shared("reference/oracle.py"));
            Console.WriteLine(oracle ? "ucm-100000-2.25\n" : "ucm-100000-2.25; oracle.py is absent, so no ratios.\n");
            Console.WriteLine("| Task | λ | Seconds | oracle.py | Ratio | Largest relative difference |");
            Console.WriteLine("|---|---|---|---|---|---|");

            void Row(string task, double? lambda, double tolerance, Func<double, double[]> solve)
            {
                var p = (lambda ?? 1) / network.LargestEigenvalue;
                var (ours, seconds) = Fastest(() => solve(p));
                var cells = "| | | |";
                if (oracle && Oracle(folder, task, p) is var (theirs, theirSeconds))
                {
                    var difference = ours.Zip(theirs, (x, y) => Math.Abs(x / y - 1)).Max();
                    cells =
                        difference <= tolerance && ours.Length == theirs.Length
                            ? Invariant($"| {theirSeconds:0.000} | {theirSeconds / seconds:0.0}× | {difference:0e0} |")
                            : throw new InvalidDataException(
                                Invariant($"{task} is {difference:0e0} off at λ = {lambda}.")
                            );
                }

                Console.WriteLine(Invariant($"| {task} | {lambda} | {seconds:0.000} {cells}"));
            }

            Row("eigenvalue", null, 1e-10, _ =>
                [new Network(network.Offsets, network.Targets, network.Labels).LargestEigenvalue]
            );
            foreach (var theory in (Theory[])[Theory.Qmf, Theory.Horizon, Theory.Pair])
            {
                foreach (var lambda in Lambdas)
                {
                    // oracle.py finds Λ inside qmf, so ours gets a network that does not know it yet.
                    Row(theory.Name(), lambda, theory == Theory.Pair ? 1e-3 : 1e-6, p =>
                    {
                        var ours = Prediction.Solve(new(network.Offsets, network.Targets, network.Labels), theory, p);
                        return [.. ours.Bs, .. ours.Durations, .. ours.Sizes];
                    });
                }
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>The best of five, or of as many as start within three seconds. The oracle is timed alike.</summary>
    private static (double[] Answer, double Seconds) Fastest(Func<double[]> solve)
    {
        List<(double[] Answer, double Seconds)> tries = [];
        while (tries.Count < 5 && tries.Sum(attempt => attempt.Seconds) < 3)
        {
            var clock = Stopwatch.StartNew();
            tries.Add((solve(), clock.Elapsed.TotalSeconds));
        }

        return tries.MinBy(attempt => attempt.Seconds);
    }

    private static (double[] Answer, double Seconds)? Oracle(string folder, string task, double p)
    {
        // A distribution's SciPy belongs to the system's Python, which need not be the first on the path.
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";
        var script = Path.Combine(Repository.Root, "Tests", "Benchmarks", "theory_oracle.py");
        var answer = Path.Combine(folder, "answer");
        string[] arguments =
        [
            script,
            Repository.Shared("reference"),
            Path.Combine(folder, "edges"),
            task,
            Invariant($"{p:R}"),
            answer,
        ];
        try
        {
            var start = new ProcessStartInfo(python, arguments) { RedirectStandardOutput = true };
            using var process = Process.Start(start)!;
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode == 0)
            {
                var values = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(answer)).ToArray();
                return (values, double.Parse(output, CultureInfo.InvariantCulture));
            }
        }
        catch (Win32Exception failure)
        {
            Console.Error.WriteLine(failure.Message);
        }

        Console.Error.WriteLine($"oracle.py did not run for {task}; it needs Python with SciPy.");
        return null;
    }

    private static void Scale(int[] sizes)
    {
        Console.WriteLine("γ = 2.25\n\n| Nodes | Stage | Seconds | CPU seconds | Peak MB so far |");
        Console.WriteLine("|---|---|---|---|---|");
        foreach (var nodes in sizes)
        {
            T Timed<T>(string stage, Func<T> work)
            {
                var (clock, before) = (Stopwatch.StartNew(), Environment.CpuUsage.TotalTime);
                var value = work();
                var seconds = clock.Elapsed.TotalSeconds;
                var cpu = (Environment.CpuUsage.TotalTime - before).TotalSeconds;
                using var process = Process.GetCurrentProcess();
                var peak = process.PeakWorkingSet64 >> 20;
                Console.WriteLine(Invariant($"| {nodes:N0} | {stage} | {seconds:0.00} | {cpu:0.00} | {peak} |"));
                return value;
            }

            var network = ConfigurationModel.Generate(nodes, 2.25);
            var eigenvalue = Timed("eigenvalue", () => network.LargestEigenvalue);
            var centralities = Timed("centralities", () => CentralityTable.Compute(network));
            foreach (var lambda in (double[])[0.9, 1.5])
            {
                var p = lambda / eigenvalue;
                Prediction[] predictions =
                [
                    .. TheoryNames.Of(Model.Sis).Select(theory =>
                        Timed(Invariant($"{theory.Name()}, λ = {lambda}"), () => Prediction.Solve(network, theory, p))
                    ),
                ];
                var result = Simulation.Run(network, p, new SimulationOptions { Runs = 10 }, threads: 1);
                Timed(Invariant($"comparison, λ = {lambda}"), () =>
                    Agreement.Of(result, RankBy.Auto, predictions, centralities)
                );
            }
        }
    }
}
