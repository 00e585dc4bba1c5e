namespace Spreaders.Tests.Unit.Layers;

/// <summary>Core's folders form layers. They go by folder, since public types keep the namespaces they had.</summary>
public sealed class LayerTests
{
    /// <summary>From the bottom up. A folder may use only those on earlier lines. "" is Core's own files.</summary>
    private static readonly string[][] Layers =
    [
        [""],
        ["Randomness", "Spectra"],
        ["Networks"],
        ["Epidemics", "Centralities", "Formats/Text"],
        ["Estimates", "Formats/Import", "Formats/Containers"],
        ["Avalanches", "Theories", "Formats/Tables"],
        ["Sis", "Sir", "Comparisons", "Formats/Readers", "Formats/Lists"],
        ["Processes"],
        ["Studies", "Formats", "Choosing/Problem"],
        ["Choosing/Judging", "Choosing/Rules"],
        ["Choosing/Searches"],
        ["Choosing"],
    ];

    [Fact]
    public void EveryFolderOfCoreHasOneLayer() =>
        Assert.Equal(
            Layers.SelectMany(layer => layer).Order(),
            CoreFiles().Keys.Select(FolderUses.FolderOf).Distinct().Order()
        );

    [Fact]
    public void AFolderUsesOnlyLowerLayers()
    {
        static int Height(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

        var uses = FolderUses.In(CoreFiles());

        Assert.Contains(uses, use => use is { From: "Networks", To: "Spectra" });
        var upward = uses.Where(use => Height(use.To) >= Height(use.From))
            .Select(use => $"{use.Place}, but '{use.To}' is not below '{use.From}'.")
            .ToList();
        Assert.True(upward.Count == 0, string.Join('\n', upward));
    }

    [Theory]
    [InlineData("int M() => High.Most;")]
    [InlineData("int M() => (int)Kind.First;")]
    [InlineData("int M() => 1.Twice();")]
    [InlineData("List<High>? M() => null;")]
    [InlineData("Func<object> M() => () => new High();")]
    public void AUseIsSeenWithoutAUsingLine(string member)
    {
        var files = new Dictionary<string, string>
        {
            ["Low/Low.cs"] = $"class Low {{ {member} }}",
            ["High/High.cs"] = """
                class High { public const int Most = 1; }
                enum Kind { First }
                static class Doubling { public static int Twice(this int x) => 2 * x; }
                """,
        };

        Assert.Equal([("Low", "High")], FolderUses.In(files).Select(use => (use.From, use.To)).Distinct());
    }

    private static Dictionary<string, string> CoreFiles()
    {
        var core = Path.Combine(Repository.Root, "Core");
        return Directory
            .GetFiles(core, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(core, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[0] is not ("bin" or "obj"))
            .ToDictionary(path => path, path => File.ReadAllText(Path.Combine(core, path)));
    }
}
