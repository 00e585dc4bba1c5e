using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>What a finished process took and printed.</summary>
internal sealed record Timed(double Seconds, double PeakGigabytes, string Output);

/// <summary>A scratch folder in which whole commands are timed.</summary>
internal sealed class Bench : IDisposable
{
    public static string Product { get; } =
        Path.Combine(Repository.Root, "Client", "bin", "Release", "net10.0", "spreaders");

    public string Folder { get; } = Directory.CreateTempSubdirectory("spreaders-bench-").FullName;

    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>run.json of the last run.</summary>
    public JsonNode Record => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "results", "run.json")))!;

    public static void Header(params string[] cells)
    {
        Console.WriteLine();
        Row(cells);
        Row([.. cells.Select(_ => "---")]);
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Times(double ratio) =>
        ratio < 100 ? $"{ratio:F1}×" : $"{double.Parse($"{ratio:G3}", CultureInfo.InvariantCulture):N0}×";

    public Timed Run(string network, string options) =>
        Time(
            Product,
            ["run", network, "--overwrite", "--quiet", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]
        );

    public Timed Time(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("SPREADERS_CLUSTER");
        Variables.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        var peak = 0.0;
        while (!process.WaitForExit(100))
        {
            peak = Math.Max(peak, PeakGigabytes(process.Id));
        }

        return process.ExitCode == 0
            ? new Timed(clock.Elapsed.TotalSeconds, peak, output.Result)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed: {errors.Result}");
    }

    /// <summary>The most memory that a process has had resident, or 0 if it has just ended.</summary>
    public static double PeakGigabytes(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.PeakWorkingSet64 / 1e9;
        }
        catch (Exception fault) when (fault is ArgumentException or InvalidOperationException)
        {
            return 0;
        }
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
