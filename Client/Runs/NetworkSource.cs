using Spreaders.Core.Formats;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Runs;

/// <summary>Where a network comes from.</summary>
internal abstract record NetworkSource
{
    public abstract string Name { get; }

    /// <summary>What stands for it on a command line.</summary>
    public abstract IEnumerable<string> Arguments { get; }

    public abstract (Network Network, ReadSummary? Read, IReadOnlyList<string> Notices) Load();
}

internal sealed record FileSource(string Path, string? Format, string? Columns) : NetworkSource
{
    public override string Name => Path == "-" ? "standard input" : Path;

    public override IEnumerable<string> Arguments =>
        [
            Path,
            .. Format is null ? [] : new[] { "--format", Format },
            .. Columns is null ? [] : new[] { "--columns", Columns },
        ];

    public override (Network, ReadSummary?, IReadOnlyList<string>) Load()
    {
        var file =
            Path == "-"
                ? NetworkFile.Read(Console.OpenStandardInput(), Name, Format, Columns)
                : NetworkFile.Read(Path, Format, Columns);
        return (file.Network, file.Summary, file.Notices);
    }
}

internal sealed record GeneratedSource(int Nodes, double Gamma) : NetworkSource
{
    public static GeneratedSource Papers { get; } = new(10_000, 2.25);

    public override string Name => $"the paper's network (N = {Nodes:N0}, γ = {Gamma})";

    public override IEnumerable<string> Arguments => this == Papers ? [] : ["network.txt"];

    public string Command => $"spreaders generate --nodes {Nodes} --gamma {Gamma} --out network.txt";

    public override (Network, ReadSummary?, IReadOnlyList<string>) Load() =>
        (ConfigurationModel.Generate(Nodes, Gamma), null, [$"Generated {Name}, as '{Command}' does."]);
}
