using Spreaders.Client.Results;
using Spreaders.Client.Words;

namespace Spreaders.Tests.EndToEnd.Words;

public sealed class SummaryTests
{
    [Fact]
    public void TheTableMarksOnlyThePlacesThatWereJudged() =>
        Assert.Equal(
            ["ahead", "tie", "open", "", "", ""],
            LeaderTable.Of(Records.Run, Records.Point("ATO")).Rows.Select(row => row[^1])
        );

    [Theory]
    [InlineData(false, 1, true)]
    [InlineData(true, 100, false)]
    [InlineData(true, 200, true)]
    public void ThinningIsWarnedOfOnlyBeyondWhatItsDesignAllows(bool guided, int died, bool warned)
    {
        var run = Records.Run with { Parameters = Records.Run.Parameters with { Guided = guided } };
        var point = Records.Point("A") with { Avalanches = 100_000, Thinning = new ThinningRecord(64, died) };

        Assert.Equal(warned, PointText.Warnings(run, point).Any());
    }
}
