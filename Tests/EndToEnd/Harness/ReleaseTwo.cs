namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>The runs that release 2 left in a round of contenders, in Tests/Data/format-2/rounds.</summary>
internal static class ReleaseTwo
{
    private const string Rounds = "run web.csv --lambda 0.9,1.3 --top 3 --tolerance 0.001 --budget 3e7 --no-report";

    /// <summary>The command that started the run of a model, "sis" or "sir". Its network is put in place too.</summary>
    public static string Prepare(string model, Scratch scratch)
    {
        File.Copy(Repository.Data("format-2/web.csv"), scratch["web.csv"], overwrite: true);
        return model == "sir" ? $"{Rounds} --model sir" : $"{Rounds} --max-steps 40 --coverage --theory qmf";
    }

    public static string Data(string model, string name) => Repository.Data($"format-2/rounds/{model}/{name}");

    /// <summary>nodes.csv must be, byte for byte, that of release 2's undisturbed run.</summary>
    public static void AssertSameTable(string model, Scratch scratch, string folder = "results") =>
        Assert.Equal(File.ReadAllText(Data(model, "nodes.csv")), scratch.Read($"{folder}/nodes.csv"));

    /// <summary>
    /// Exactly those batches were simulated that the fixture, "local" or "cluster", lacks. They begin in the middle
    /// of a round of contenders.
    /// </summary>
    public static void AssertOnlyTheRestWasDone(string model, string fixture, Scratch scratch, TraceCollector collector)
    {
        string[] identity = ["p", "first_node", "nodes", "first_run", "runs"];
        var batches = scratch.Csv(Data(model, "batches.csv")).ToLookup(batch => batch[fixture]);
        var simulated = collector.Spans.Where(span => span.Name == "batch");
        Assert.Equal(
            batches["left"].Select(batch => string.Join(' ', identity.Select(name => batch[name]))).ToHashSet(),
            [.. simulated.Select(span => string.Join(' ', identity.Select(name => span.Tags[$"spreaders.{name}"])))]
        );
        Assert.DoesNotContain(collector.Spans, span => span.Name == "pilot");

        var round = batches["left"].First()["round"];
        Assert.Contains(batches["stored"], batch => batch["round"] == round);
        Assert.NotEqual("1", round);
    }
}
