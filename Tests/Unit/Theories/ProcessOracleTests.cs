using System.Text.Json;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Theories;

/// <summary>Against SciPy: the recursions on dense matrices, and exact chains where a theory is exact.</summary>
public sealed class ProcessOracleTests
{
    private static readonly Case[] All = JsonSerializer.Deserialize<Case[]>(
        File.ReadAllText(Repository.Data("oracle/processes.json"))
    )!;

    public static TheoryData<string, string> Cases => [.. All.Select(one => (one.Name, one.Theory))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void EveryNodeMatches(string name, string theoryName)
    {
        var (one, theory) = (All.Single(c => (c.Name, c.Theory) == (name, theoryName)), TheoryNames.Parse(theoryName));
        var directed =
            !name.StartsWith("undirected", StringComparison.Ordinal)
            && !name.StartsWith("weighted", StringComparison.Ordinal);
        var arcs = one
            .Arcs.Where(arc => directed || arc[0] < arc[1])
            .Select(arc => ($"{arc[0]}", $"{arc[1]}", arc[2]))
            .ToList();
        var network = arcs.TrueForAll(arc => arc.Item3 == 1)
            ? Network.FromEdges(arcs.Select(arc => (arc.Item1, arc.Item2)), directed)
            : Network.FromEdges(arcs, directed);
        var epidemic = new Epidemic(one.P) { Recovery = one.Recovery ?? 1, Continuous = one.Recovery is null };

        var ours = theory.For(network, epidemic, one.Steps);

        var tolerance = epidemic.Continuous ? 1e-6 : 1e-8;
        Close.To(one.B, ours.Bs, tolerance, "b");
        Close.To(one.Size, ours.Sizes, theory == Theory.Pair ? 1e-5 : tolerance, "size");
        if (theory != Theory.Qmf)
        {
            Close.To(one.Duration, ours.Durations, tolerance, "duration");
            Assert.Empty(ours.Notes);
        }
        else if (epidemic.IsOneStep)
        {
            Close.To(one.B.Zip(one.Size, (b, size) => b * size), ours.Durations, tolerance, "duration");
        }
        else
        {
            Assert.All(ours.Durations, duration => Assert.True(double.IsNaN(duration)));
            Assert.StartsWith("The \"qmf\" theory gives no duration for", Assert.Single(ours.Notes));
        }
    }

    /// <summary>No recovery means continuous time. The values for qmf are horizon's after a long time.</summary>
    internal sealed record Case(
        string Name,
        string Theory,
        double[][] Arcs,
        double P,
        double? Recovery,
        int Steps,
        double[] B,
        double[] Duration,
        double[] Size
    );
}
