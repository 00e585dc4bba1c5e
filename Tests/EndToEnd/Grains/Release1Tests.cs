using Spreaders.Core.Estimates;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Legacy;

namespace Spreaders.Tests.EndToEnd.Grains;

public sealed class Release1Tests
{
    private static readonly RunRequest OldRun = new("", new() { P = [0.1], MaxSteps = 1, Theories = [] }, 1);

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(128)]
    public void SumsBeyond64BitsSurviveItsEncoding(byte firstNode)
    {
        var tally = new Tally(new Batch(firstNode, 2, 0, 5));
        tally.AddFinite(1, 1UL << 30, 300, 1L << 33, 12);
        tally.CloseBlock(0, 5);

        var bytes = Release1.EncodeFor(OldRun, tally);
        var copy = TallyCodec.Decode(Release1.ToCurrentSums(bytes));

        Assert.Equal(firstNode < 128 ? [firstNode, 2, 5] : [128, 1, 2], bytes[..3]);
        Assert.Equal(bytes, Release1.EncodeLike(bytes, copy));
        Assert.Equal(tally.Batch, copy.Batch);
        Assert.Equal((UInt128)1 << 126, copy.Rows[1].Size.W2x2);
        Assert.Equal(tally.Rows.Select(sums => sums with { Infections = 0 }), copy.Rows);
        Assert.Equal(tally.Sizes.Weights, copy.Sizes.Weights);
        Assert.Throws<InvalidDataException>(() => Release1.ToCurrentSums(bytes[..10]));
    }
}
