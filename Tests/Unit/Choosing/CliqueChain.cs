using MathNet.Numerics.Distributions;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Choosing;

/// <summary>One-step SIS on a clique among isolated nodes, as a Markov chain on the number infected.</summary>
/// <remarks>
/// With i of m members infected, the next number is Binomial(m − i, 1 − (1 − p)^i). The isolated nodes make endemic
/// outbreaks as rare as a test wants them.
/// </remarks>
internal sealed record CliqueChain(int Members, int Nodes, double P, int CutOff)
{
    public Network Network() => Graphs.Of(Nodes, Edges(Members));

    /// <summary>The edges of a clique of the first so many nodes.</summary>
    public static IEnumerable<(int, int)> Edges(int members) =>
        from one in Enumerable.Range(0, members) from other in Enumerable.Range(0, one) select (one, other);

    /// <summary>The mean infections in an outbreak, with so many members immune.</summary>
    public double Infections(int immune)
    {
        var left = Members - immune;
        int[] numbers = [.. Enumerable.Range(0, left + 1)];
        var chances = Array.ConvertAll(
            numbers,
            now => Array.ConvertAll(numbers, next => Binomial.PMF(1 - Math.Pow(1 - P, now), left - now, next))
        );
        var toCome = new double[left + 1];
        for (var step = 0; step < CutOff; step++)
        {
            var later = toCome;
            toCome = Array.ConvertAll(numbers, now => now + numbers.Sum(next => chances[now][next] * later[next]));
        }

        return (left * toCome[1] + Nodes - Members) / Nodes;
    }
}
