using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Networks;

public sealed class NetworkCodecTests
{
    private static readonly Network Sample = Network.FromEdges([
        ("1", "Zoë"),
        ("Zoë", "-7"),
        ("-7", "1"),
        ("a b", "1"),
    ]);

    [Fact]
    public void ANetworkComesBackWhole()
    {
        var copy = Read(Bytes());

        Assert.Equal(Sample.Targets, copy.Targets);
        Assert.Equal(["-7", "1", "Zoë", "a b"], Enumerable.Range(0, 4).Select(copy.Label));
        Assert.Equal(
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(Bytes())),
            NetworkCodec.Hash(copy)
        );
    }

    [Fact]
    public void AnyDamageToTheStructureIsRefused()
    {
        var structure = 4 * (3 + Sample.Offsets.Length + Sample.Targets.Length);
        for (var bit = 0; bit < 8 * structure; bit++)
        {
            var bytes = Bytes();
            bytes[bit / 8] ^= (byte)(1 << bit % 8);
            Assert.Throws<InvalidDataException>(() => Read(bytes));
        }

        Assert.Throws<InvalidDataException>(() => Read(Bytes()[..^1]));
    }

    [Fact]
    public void ALaterVersionIsRefusedByItsNumber()
    {
        var mark = BitConverter.GetBytes(NetworkCodec.VersionMark + NetworkCodec.Version + 1);

        var refusal = Assert.Throws<InvalidDataException>(() => Read([.. mark, .. Bytes()]));

        Assert.Matches($"version {NetworkCodec.Version + 1}.*Upgrade", refusal.Message);
    }

    [Fact]
    public void APlainNetworkKeepsTheHashThatReleaseOneGaveIt()
    {
        var web = Network.FromEdges(
            Enumerable
                .Range(0, 16)
                .SelectMany(node => new[] { node + 1, node * node + 3 }.Select(other => ($"{node}", $"{other % 16}")))
        );

        Assert.Contains(NetworkCodec.Hash(web), File.ReadAllText(Repository.Data("format-1/finished/run.json")));
    }

    private static byte[] Bytes()
    {
        using var stream = new MemoryStream();
        NetworkCodec.Write(Sample, stream);
        return stream.ToArray();
    }

    private static Network Read(byte[] bytes) => NetworkCodec.Read(new MemoryStream(bytes), bytes.Length);
}
