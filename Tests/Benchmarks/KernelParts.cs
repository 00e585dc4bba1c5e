using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats;
using Spreaders.Core.Processes;
using Spreaders.Core.Randomness;
using Spreaders.Tests;

namespace Spreaders.Benchmarks;

/// <summary>The parts of the kernel, each per unit of its work, as ratios to a gap drawn with Math.Log.</summary>
[MemoryDiagnoser]
public class KernelParts
{
    private const int Draws = 1 << 14,
        Nodes = 1000,
        Runs = 1000;
    private const double P = 0.02;

    private readonly GapStream gaps = new(P);
    private readonly Kernel kernel = EpidemicProcess.KernelFor(
        new(
            NetworkFile.Read(Repository.Data("ucm-100000-2.25.txt.gz")).Network,
            new(P),
            new SimulationOptions { Plain = true }
        )
    );
    private SplitMix random = new(1);
    private Tally? tally;
    private int firstNode;

    internal static void Run(string[] arguments) =>
        BenchmarkRunner.Run<KernelParts>(
            DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance)),
            arguments
        );

    [Benchmark(Baseline = true, OperationsPerInvoke = Draws)]
    public long PlainGap()
    {
        long sum = 0;
        for (var draw = 0; draw < Draws; draw++)
        {
            sum += (long)(Math.Log(1 - random.Fraction()) * (-1 / P));
        }

        return sum;
    }

    [Benchmark(OperationsPerInvoke = Draws)]
    public void VectorGap()
    {
        gaps.Restart(ref random);
        for (var left = Draws; left > 0;)
        {
            var count = Math.Min(left, gaps.Peek().Length);
            gaps.Advance(count);
            left -= count;
        }
    }

    [Benchmark]
    public ulong SixtyFourLaneTrials() => LaneTrials.Successes(ulong.MaxValue, 0.3, ref random);

    [Benchmark(OperationsPerInvoke = Nodes * Runs)]
    public long SubcriticalAvalanche()
    {
        firstNode = (firstNode + Nodes) % kernel.Setup.Network.NodeCount;
        return kernel
            .Run(new Batch(firstNode, Nodes, 0, Runs), new Tuning(Kernel.NoThinning, 4096, 1), CancellationToken.None)
            .Infections;
    }

    [Benchmark(OperationsPerInvoke = Nodes)]
    public byte[] EncodeNode() =>
        TallyCodec.Encode(
            tally ??= kernel.Run(
                new Batch(0, Nodes, 0, Runs),
                new Tuning(Kernel.NoThinning, 4096, 1),
                CancellationToken.None
            )
        );
}
