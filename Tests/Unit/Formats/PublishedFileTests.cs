using System.Globalization;
using System.Text.RegularExpressions;
using Spreaders.Core;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Files as their publishers wrote them. They are not the project's to copy, so they may be absent.</summary>
public sealed class PublishedFileTests
{
    private static readonly ReadSettings Weighted = new() { Weighted = true };
    private static readonly ReadSettings Directed = new() { Directed = true };
    private static readonly ReadSettings Both = new() { Weighted = true, Directed = true };

    /// <summary>One test holds every check, so that absent files are one skip. All failures are reported.</summary>
    [Fact]
    public void PublishedFilesMatchTheirReferences()
    {
        Assert.SkipUnless(Directory.Exists(Published("")), "The published networks are not beside the checkout.");

        Assert.Multiple(
            EveryFileMatchesTheManifestWithNoOptions,
            () => MatchesFieldManifest("HighSchool2013_contactdiaries_network.csv.gz"),
            () => MatchesFieldManifest("HighSchool2013_facebook_known_pairs.csv.gz", doubtedWeight: "3"),
            () => MatchesFieldManifest("primaryschool.csv.gz"),
            () => MatchesFieldManifest("flights-airport.csv"),
            () => MatchesFieldManifest("pone.0153690.s003.csv.gz"),
            () => MatchesFieldManifest("routes.dat.gz"),
            () => MatchesFieldManifest("france_hospital_transfers2023.csv.gz"),
            () => HasSize("field/workplace_InVS_tij.dat.zip", 92, 755, 19.88916781),
            () => HasSize("field/di_edge_list_2017.xlsx", 440, 20_974, 138.1393046),
            () => HasSize("field/galFiltered.sif", 330, 358, 5.05969764),
            () => HasWeight("real/hospital_lyon_contacts.dat.gz", Weighted, 1139, 32_424, 2141.429033),
            () => HasWeight("real/asoiaf-all-edges.csv", Weighted, 2823, 32_629, 953.7873692),
            () => HasWeight("real/inf-openflights.edges", Directed, 30_501, 30_501, 62.27995952),
            () => HasWeight("field/primaryschool.csv.gz", Weighted, 8317, 125_773, 1599.72737),
            () => HasWeight("field/flights-airport.csv", Both, 5366, 7_009_728, 109615.5568),
            () => HasWeight("field/france_hospital_transfers2023.csv.gz", Both, 48_977, 851_425, 2718.940661),
            ATruncatedDownloadIsRefused
        );
    }

    private static void EveryFileMatchesTheManifestWithNoOptions()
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

    /// <summary>If the right reading needs a column of weights, a doubt must name that option.</summary>
    private static void MatchesFieldManifest(string name, string? doubtedWeight = null)
    {
        var row = File.ReadLines(Published("field/manifest.tsv"))
            .Select(line => line.Split('\t'))
            .Single(row => row[0] == name);
        var file = NetworkFile.Read(Published($"field/{name}"));
        if (doubtedWeight is not null)
        {
            Assert.Contains($"--weight {doubtedWeight}", Assert.Single(file.Doubts));
            file = NetworkFile.Read(Published($"field/{name}"), new ReadSettings { Weight = doubtedWeight });
        }

        Assert.Equal($"{name} {row[1]} {row[2]}", $"{name} {file.Network.NodeCount} {file.Network.EdgeCount}");
        HasRadius(name, file.Network, double.Parse(row[3], CultureInfo.InvariantCulture), 1e-8);
    }

    private static void HasSize(string name, int nodes, int edges, double radius)
    {
        var network = NetworkFile.Read(Published(name)).Network;

        Assert.Equal((name, nodes, edges), (name, network.NodeCount, network.EdgeCount));
        HasRadius(name, network, radius, 1e-8);
    }

    private static void HasWeight(string name, ReadSettings settings, int edges, double total, double radius)
    {
        var network = NetworkFile.Read(Published(name), settings).Network;

        Assert.Equal((name, edges, total), (name, network.EdgeCount, network.TotalWeight));
        HasRadius(name, network, radius, 1e-9);
    }

    private static void HasRadius(string name, Network network, double radius, double tolerance) =>
        Assert.True(
            Math.Abs(network.LargestEigenvalue / radius - 1) <= tolerance,
            $"{name} has the eigenvalue {network.LargestEigenvalue}, not {radius}."
        );

    private static void ATruncatedDownloadIsRefused()
    {
        var path = Published("broken/soc-Epinions1.truncated.txt.gz");

        Assert.Matches(
            @"line \d+: .*truncated\.",
            Assert.Throws<InvalidInputException>(() => NetworkFile.Read(path)).Message
        );
    }

    private static string Published(string name) => Repository.Shared($"networks/{name}");
}
