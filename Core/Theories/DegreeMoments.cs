using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary>⟨k⟩, ⟨k²⟩ and ⟨k³⟩ over all nodes, isolated ones included, and the largest degree.</summary>
internal sealed record DegreeMoments(double Mean, double Second, double Third, int MaxDegree)
{
    /// <summary>The p at which the annealed network becomes endemic. The quenched threshold is 1/Λ.</summary>
    public double AnnealedThreshold => Mean / Second;

    public static DegreeMoments Of(Network network)
    {
        var classes = Classes(network);
        double Moment(Func<double, double> power) =>
            classes.Sum(group => group.Nodes * power(group.Degree)) / network.NodeCount;
        return new DegreeMoments(Moment(k => k), Moment(k => k * k), Moment(k => k * k * k), classes[^1].Degree);
    }

    /// <summary>The degrees that occur, in rising order, and how many nodes have each.</summary>
    public static (int Degree, int Nodes)[] Classes(Network network) =>
        [.. Enumerable.Range(0, network.NodeCount).CountBy(network.Degree).Select(k => (k.Key, k.Value)).Order()];
}
