using Spreaders.Client.Options;
using Spreaders.Client.Terminal;
using Spreaders.Core;

namespace Spreaders.Tests.EndToEnd.Options;

public sealed class PointListTests
{
    [Theory]
    [InlineData("0.1:0.7:0.1", "0.1,0.2,0.3,0.4,0.5,0.6,0.7")]
    [InlineData("0:1:0.3", "0,0.3,0.6,0.9")]
    [InlineData("0.9, 1e-5:3e-5:1e-5, 0.5:0.5:1, 0.9", "0.9,1e-5,2e-5,3e-5,0.5")]
    [InlineData("1/4, 1/100:3/100:1/100", "0.25,0.01,0.02,0.03")]
    [InlineData("0:2/3:1/6", "0,1/6,1/3,1/2,2/3")]
    public void ARangeIsExactlyTheListThatOneWouldType(string range, string list) =>
        Assert.Equal(Parse(list), Parse(range));

    [Theory]
    [InlineData("0.1:0.5", "three parts")]
    [InlineData("0.1:x:0.1", "'x' is not a number")]
    [InlineData("0:1:1/0", "'1/0' is not a number")]
    [InlineData("0:1e28:1e-28", "'1e28' is not a number")]
    [InlineData("0.5:0.1:0.1", "ends before it starts")]
    [InlineData("0:1:0", "step is not above 0")]
    [InlineData("0:1:0.001", "more than 1,000 values")]
    [InlineData("0.5:1.5:0.5", "has 1.5; it must be from 0 to 1")]
    [InlineData("-0.5:0.5:0.5", "has -0.5")]
    [InlineData("0,1:0,9:0,1", "three parts")]
    public void ABadRangeIsRefusedWithItsReason(string range, string reason) =>
        Assert.Contains(reason, Assert.Throws<InvalidInputException>(() => Parse(range)).Message);

    private static double[] Parse(string text) => PointList.Parse("--p", text, 1, new Notices(quiet: true));
}
