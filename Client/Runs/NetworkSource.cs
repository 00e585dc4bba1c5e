using Spreaders.Client.Options;
using Spreaders.Core.Formats;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Runs;

/// <summary>Where a network comes from.</summary>
internal abstract record NetworkSource
{
    public abstract string Name { get; }

    /// <summary>What stands for it on a command line.</summary>
    public abstract IEnumerable<string> Arguments { get; }

    public abstract (Network Network, IReadOnlyList<string> Notes, NetworkFile? File) Load();
}

internal sealed record FileSource(string Path, ReadSettings Settings) : NetworkSource
{
    public override string Name => Path == "-" ? "standard input" : Path;

    public override IEnumerable<string> Arguments => [Path, .. ReadingOptions.Table.Words(Settings)];

    public override (Network, IReadOnlyList<string>, NetworkFile?) Load()
    {
        var file =
            Path == "-"
                ? NetworkFile.Read(Console.OpenStandardInput(), Name, Settings)
                : NetworkFile.Read(Path, Settings);
        return (file.Network, file.Notices, file);
    }
}

internal sealed record GeneratedSource(int Nodes, double Gamma) : NetworkSource
{
    public static GeneratedSource Papers { get; } = new(10_000, 2.25);

    public override string Name => $"the paper's network (N = {Nodes:N0}, γ = {Gamma})";

    public override IEnumerable<string> Arguments => this == Papers ? [] : ["network.txt"];

    public string Command => $"spreaders generate --nodes {Nodes} --gamma {Gamma} --out network.txt";

    public override (Network, IReadOnlyList<string>, NetworkFile?) Load() =>
        (ConfigurationModel.Generate(Nodes, Gamma), [$"Generated {Name}, as '{Command}' does."], null);
}
