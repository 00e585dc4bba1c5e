namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>A run of some seconds with several batches to a shard, so a fault finds aggregators half full.</summary>
internal static class Workload
{
    public const string Command = "run web.txt --lambda 0.9,1.3 --runs 600000 --theory qmf,pair --no-report";

    private static readonly Lazy<Task<string>> Undisturbed = new(async () =>
    {
        using var scratch = new Scratch();
        WriteNetwork(scratch);
        await scratch.Run(Command);
        return scratch.Read("results/nodes.csv");
    });

    /// <summary>16 nodes in a ring with chords.</summary>
    public static string Edges { get; } =
        string.Concat(
            Enumerable.Range(0, 16).Select(node => $"{node} {(node + 1) % 16}\n{node} {(node * node + 3) % 16}\n")
        );

    public static void WriteNetwork(Scratch scratch) => scratch.Write("web.txt", Edges);

    /// <summary>nodes.csv must be, byte for byte, that of an undisturbed embedded run.</summary>
    public static async Task AssertSameTable(Scratch scratch, string folder = "results") =>
        Assert.Equal(await Undisturbed.Value, scratch.Read($"{folder}/nodes.csv"));
}
