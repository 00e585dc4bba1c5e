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
        });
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
