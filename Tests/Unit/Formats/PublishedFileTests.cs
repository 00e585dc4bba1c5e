using System.Globalization;
using System.Text.RegularExpressions;
using Spreaders.Core;
using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Files as their publishers wrote them. They are not the project's to copy, so they may be absent.</summary>
public sealed class PublishedFileTests
{
    [Fact]
    public void EveryFileMatchesTheManifestWithNoOptions()
    {
        var rows = File.ReadLines(Published("real/manifest.tsv")).Skip(1).Select(line => line.Split('\t')).ToArray();

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var file = NetworkFile.Read(Published($"real/{row[0]}"));
            var (network, summary) = (file.Network, file.Summary);
            var counts = Regex.Match(row[8], @"self_loops=(\d+) .* isolated=(\d+)").Groups;
            Assert.Equal(
                $"{row[3]} {row[4]} {counts[1]} {counts[2]}",
                $"{network.NodeCount} {network.EdgeCount} {summary.SelfLoopsDropped} {summary.IsolatedNodesKept}"
            );
            Assert.Equal(1, network.LargestEigenvalue / double.Parse(row[5], CultureInfo.InvariantCulture), 1e-8);
            Assert.True(file.Doubts.Count == 0, string.Concat(file.Doubts));
        });
    }

    [Theory]
    [InlineData("HighSchool2013_contactdiaries_network.csv.gz")]
    [InlineData("HighSchool2013_facebook_known_pairs.csv.gz", "3")]
    [InlineData("primaryschool.csv.gz")]
    [InlineData("flights-airport.csv")]
    [InlineData("pone.0153690.s003.csv.gz")]
    [InlineData("routes.dat.gz")]
    [InlineData("france_hospital_transfers2023.csv.gz")]
    public void AFieldFileMatchesTheManifestOrADoubtNamesTheOption(string name, string? weight = null)
    {
        var row = File.ReadLines(Published("field/manifest.tsv"))
            .Select(line => line.Split('\t'))
            .Single(row => row[0] == name);
        var file = NetworkFile.Read(Published($"field/{name}"));
        if (weight is not null)
        {
            Assert.Contains($"--weight {weight}", Assert.Single(file.Doubts));
            file = NetworkFile.Read(Published($"field/{name}"), new ReadSettings { Weight = weight });
        }

        Assert.Equal($"{row[1]} {row[2]}", $"{file.Network.NodeCount} {file.Network.EdgeCount}");
        Assert.Equal(1, file.Network.LargestEigenvalue / double.Parse(row[3], CultureInfo.InvariantCulture), 1e-8);
    }

    [Theory]
    [InlineData("real/hospital_lyon_contacts.dat.gz", true, false, 1139, 32_424, 2141.429033)]
    [InlineData("real/asoiaf-all-edges.csv", true, false, 2823, 32_629, 953.7873692)]
    [InlineData("real/inf-openflights.edges", false, true, 30_501, 30_501, 62.27995952)]
    [InlineData("field/primaryschool.csv.gz", true, false, 8317, 125_773, 1599.72737)]
    [InlineData("field/flights-airport.csv", true, true, 5366, 7_009_728, 109615.5568)]
    [InlineData("field/france_hospital_transfers2023.csv.gz", true, true, 48_977, 851_425, 2718.940661)]
    public void WeightsAndDirectionsMatchTheReference(
        string name,
        bool weighted,
        bool directed,
        int edges,
        double total,
        double radius
    )
    {
        var settings = new ReadSettings { Weighted = weighted, Directed = directed };

        var network = NetworkFile.Read(Published(name), settings).Network;

        Assert.Equal((edges, total), (network.EdgeCount, network.TotalWeight));
        Assert.Equal(1, network.LargestEigenvalue / radius, 1e-9);
    }

    [Fact]
    public void ATruncatedDownloadIsRefused()
    {
        var path = Published("broken/soc-Epinions1.truncated.txt.gz");

        Assert.Matches(
            @"line \d+: .*truncated\.",
            Assert.Throws<InvalidInputException>(() => NetworkFile.Read(path)).Message
        );
    }

    private static string Published(string name)
    {
        var path = Repository.Shared($"networks/{name}");
        Assert.SkipUnless(File.Exists(path), "The published networks are not beside the checkout.");
        return path;
    }
}
