using System.Text.Json;
using System.Text.Json.Nodes;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Centralities;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;
using Spreaders.Grains.Results;

namespace Spreaders.Tests.EndToEnd.Words;

/// <summary>From a simulation, through the stored comparison, to the sentences of run.json. Seeds are fixed.</summary>
public sealed class VerdictTests
{
    private const string Star = "0-1 0-2 0-3 0-4";
    private const string RingAndEdge = "0-1 1-2 2-3 3-4 4-5 5-0 6-7";

    [Theory]
    [InlineData(Star, 0.3, 1000, RankBy.Size, Theory.Pair, "The \"pair\" theory predicts the size to within")]
    [InlineData(Star, 0.3, 1000, RankBy.Size, Theory.Pair, "best predicts the leaders is degree")]
    [InlineData(Star, 0.3, 1000, RankBy.Size, Theory.Pair, "At 1,000 runs a node, places 2–4 are uncertain (\"open\"); the rest")]
    [InlineData(Star, 0.3, 1, RankBy.Size, Theory.Pair, "At 1 run a node, places 1–4 are uncertain (\"open\").")]
    [InlineData(Star, 0.3, 1000, RankBy.Endemic, Theory.Pair, "Warning: No outbreak became endemic")]
    [InlineData(Star, 0.45, 1000, RankBy.Size, Theory.Qmf, "The \"qmf\" theory does not fit here")]
    [InlineData("0-1", 0.99, 1000, RankBy.Size, Theory.Pair, "Warning: The cut-off matters")]
    [InlineData("0-1", 0.99, 1000, RankBy.Size, Theory.Pair, "another --out, and with --max-steps")]
    [InlineData(RingAndEdge, 0.5, 1000, RankBy.Size, Theory.Qmf, "No theory asked for gives the size")]
    public void AFindingIsSaid(string edges, double p, int runs, RankBy by, Theory theory, string expected)
    {
        var record = Judge(edges, p, runs, by, [theory]);

        Assert.Contains(record.Verdict.Concat(record.Warnings.Select(warning => $"Warning: {warning}")), sentence =>
            sentence.Contains(expected)
        );
    }

    [Fact]
    public void WhereNoTheoryFitsNoneIsCalledClosestAndTheSimulationIsNotDoubted()
    {
        var record = Judge("0-1 1-2 2-0", 0.4, 1000);

        Assert.Contains(record.Verdict, sentence => sentence.StartsWith("No theory fits", StringComparison.Ordinal));
        Assert.DoesNotContain("closest", string.Concat(record.Verdict));
        Assert.Empty(record.Warnings);
    }

    [Fact]
    public void DegenerateRunsGiveWordsAndNullsThatSurviveJson()
    {
        var cases =
            from edges in (string[])["0-1", string.Join(' ', Enumerable.Range(0, 12).Select(Arc)), "0-1 1-2 3-3"]
            from p in (double[])[0, 0.5, 0.97, 1]
            from runs in (int[])[1, 2, 50]
            from measure in Enum.GetValues<RankBy>()
            from theories in new[] { TheoryNames.Of(Model.Sis), [] }
            select Judge(edges, p, runs, measure, theories);

        Assert.All(cases, record =>
        {
            // The serialiser throws on NaN and infinity.
            var json = JsonSerializer.Serialize(record);
            Assert.Equal(json, JsonSerializer.Serialize(JsonSerializer.Deserialize<AgreementRecord>(json)));
            Assert.NotEmpty(record.Verdict.Concat(record.Warnings));
            Assert.All(record.Verdict.Concat(record.Warnings), words => Assert.DoesNotMatch("NaN|Infinity|  ", words));
        });

        static string Arc(int node) => $"{node}-{(node + 1) % 12}";
    }

    [Fact]
    public void TheKeysOfTheResultFileStayAsPromised()
    {
        var json = JsonSerializer.SerializeToElement(Judge("0-1 0-2 0-3", 0.3, 1000), ResultJson.Options);
        string Keys(params string[] path) =>
            string.Join(
                ' ',
                path.Aggregate(json, (at, key) => at.GetProperty(key)).EnumerateObject().Select(entry => entry.Name)
            );

        Assert.Equal(
            "ranked_by closest_theory closest_error theories centralities measures late_share top_ranks "
                + "leaders_found verdict warnings warning_kinds",
            Keys()
        );
        Assert.Equal("endemic duration size", Keys("theories", "pair"));
        Assert.Equal(
            "mean mean_error node_error noise excess_error within_noise kendall_tau top_overlap",
            Keys("theories", "pair", "size")
        );
        Assert.Equal("degree kcore eigenvector nonbacktracking", Keys("centralities"));
        Assert.Equal("kendall_tau top_overlap", Keys("centralities", "kcore", "endemic"));
        Assert.Equal("endemic_duration endemic_size duration_size", Keys("measures"));
        Assert.Equal("places separated leader_separated contenders", Keys("top_ranks"));
    }

    [Fact]
    public void AComparisonOfRelease1KeepsItsNumbersAndHasBothListsWhenStoredAgain()
    {
        var run = JsonNode.Parse(File.ReadAllText(Repository.Data("format-1/finished/run.json")))!;
        var old = run["results"]![0]!["agreement"]!.AsObject();

        var stored = JsonNode.Parse(ComparisonCodec.Encode(ComparisonCodec.Decode(old.ToJsonString())))!;

        Assert.All(old.Where(entry => entry.Key is not ("verdict" or "warnings")), entry =>
            Assert.True(JsonNode.DeepEquals(entry.Value, stored[entry.Key]), entry.Key)
        );
        Assert.Empty(stored["verdict"]!.AsArray());
        Assert.Contains("Upgrade Spreaders", (string)Assert.Single(stored["warnings"]!.AsArray())!);
    }

    private static AgreementRecord Judge(
        string edges,
        double p,
        int runs,
        RankBy by = RankBy.Auto,
        IReadOnlyList<Theory>? theories = null
    )
    {
        var token = TestContext.Current.CancellationToken;
        var network = Network.FromEdges(edges.Split(' ').Select(edge => (edge.Split('-')[0], edge.Split('-')[1])));
        var result = Simulation.Run(network, p, new() { Runs = runs, RankBy = by }, threads: 1, cancellation: token);
        var predictions = (theories ?? TheoryNames.Of(Model.Sis)).Select(one =>
            Prediction.Solve(network, one, p, 300, token)
        );
        var agreement = Agreement.Of(result, by, [.. predictions], CentralityTable.Compute(network, token), token);
        var scale = result.Setup.Epidemic.Process.Scale(network, null, token);
        var stored = ComparisonCodec.Decode(ComparisonCodec.Encode(agreement));
        return Verdict.Pronounce(stored, result, scale.Lambda(p), scale);
    }
}
