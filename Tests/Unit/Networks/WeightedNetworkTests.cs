using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Networks;

public sealed class WeightedNetworkTests
{
    public static TheoryData<bool, bool> Kinds { get; } = [(true, false), (false, true), (true, true)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void RowsMatchADenseMatrix(bool weighted, bool directed)
    {
        var edges = RandomEdges(nodes: 600, count: 20_000);
        var dense = new double[600, 600];
        foreach (var (from, to, weight) in edges.Where(edge => edge.From != edge.To))
        {
            dense[from, to] = weighted ? dense[from, to] + weight : 1;
            dense[to, from] = directed ? dense[to, from] : dense[from, to];
        }

        var network = Build(edges, weighted, directed);

        for (var node = 0; node < 600; node++)
        {
            double[] row = [.. Enumerable.Range(0, 600).Select(other => dense[node, other])];
            Assert.Equal(row.Sum(), network.Strength(node), 1e-10);
            Assert.True(row.Index().All(cell => Math.Abs(network.Weight(node, cell.Index) - cell.Item) < 1e-12));
        }

        Assert.Equal(dense.Cast<double>().Sum() / (directed ? 1 : 2), network.TotalWeight, 1e-7);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void TheSameEdgesInAnyOrderGiveTheSameBytes(bool weighted, bool directed)
    {
        var edges = RandomEdges(nodes: 12, count: 2000);
        var bytes = Bytes(Build(edges, weighted, directed));
        new Random(2).Shuffle(edges);
        var turned = edges.Select((edge, at) => directed || at % 2 == 0 ? edge : (edge.To, edge.From, edge.Weight));

        Assert.Equal(bytes, Bytes(Build([.. turned], weighted, directed)));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void ANetworkComesBackFromItsBytes(bool weighted, bool directed)
    {
        var network = Build(RandomEdges(nodes: 12, count: 30), weighted, directed);

        var copy = Read(Bytes(network));

        Assert.Equal((weighted, directed), (copy.IsWeighted, copy.IsDirected));
        Assert.Equal(network.Offsets, copy.Offsets);
        Assert.Equal(network.Targets, copy.Targets);
        Assert.Equal(network.Weights, copy.Weights);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(true, -1)]
    [InlineData(true, double.NaN)]
    [InlineData(true, double.PositiveInfinity)]
    [InlineData(false, 3)]
    public void AStoredWeightThatIsBadOrDiffersFromItsReverseIsRefused(bool directed, double weight)
    {
        var bytes = Bytes(Network.FromEdges([("a", "b", 2.5)], directed));
        BitConverter.GetBytes(weight).CopyTo(bytes, bytes.AsSpan().IndexOf(BitConverter.GetBytes(2.5)));

        Assert.Throws<InvalidDataException>(() => Read(bytes));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void ABadWeightIsRefusedWithItsEdge(double weight) =>
        Assert.Contains(
            "from b to c",
            Assert.Throws<ArgumentException>(() => Network.FromEdges([("a", "b", 1), ("b", "c", weight)])).Message
        );

    private static (int From, int To, double Weight)[] RandomEdges(int nodes, int count)
    {
        var random = new Random(1);
        return
        [
            .. Enumerable.Range(0, count).Select(_ => (random.Next(nodes), random.Next(nodes), random.NextDouble())),
        ];
    }

    private static Network Build((int From, int To, double Weight)[] edges, bool weighted, bool directed) =>
        weighted
            ? Network.FromEdges(edges.Select(edge => ($"{edge.From}", $"{edge.To}", edge.Weight)), directed)
            : Network.FromEdges(edges.Select(edge => ($"{edge.From}", $"{edge.To}")), directed);

    private static byte[] Bytes(Network network)
    {
        using var stream = new MemoryStream();
        NetworkCodec.Write(network, stream);
        return stream.ToArray();
    }

    private static Network Read(byte[] bytes) => NetworkCodec.Read(new MemoryStream(bytes), bytes.Length);
}
