using Spreaders.Core;
using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>The choice of columns against known truth, and on files whose first rows mislead.</summary>
public sealed class ColumnChoiceTests
{
    private const int Tables = 200;

    /// <summary>In four rows, two columns of kinds can share their words while the ends share no id.</summary>
    [Theory]
    [InlineData(4, 1)]
    [InlineData(15, 0)]
    [InlineData(200, 0)]
    public void TheEndsAreFoundOrTheChoiceIsLoud(int rows, int mostSilent)
    {
        var outcomes = Enumerable.Range(0, Tables).Select(seed => Outcome(GeneratedTable.Of(seed, rows))).ToArray();

        Assert.InRange(outcomes.Count(outcome => outcome is (IsRight: false, IsLoud: false)), 0, mostSilent);
        Assert.InRange(outcomes.Count(outcome => outcome.IsRight), 0.95 * Tables, Tables);
    }

    [Fact]
    public void AnAmpleTableWithOnePoolOfIdsIsReadRightWithNoDoubt() =>
        Assert.Empty(
            from seed in Enumerable.Range(0, Tables)
            let table = GeneratedTable.Of(seed, 200)
            where table.HasOnePool && Outcome(table) != (true, false)
            select seed
        );

    [Fact]
    public void APoolThatShowsOnlyPastTheLookAheadIsADoubt()
    {
        var (random, padding) = (new Random(1), new string('x', 80));
        int Id(int parity) => 1000 + 2 * random.Next(200) + parity % 2;
        var text = Rows(
            80_000,
            row =>
                row < 50_000
                    ? $"{1 + random.Next(60)},{1000 + row / 500},{1300 + random.Next(99)},{padding}"
                    : $"{1 + random.Next(60)},{Id(row)},{Id(row + 1)},x"
        );

        Assert.Contains("--columns 2,3", Assert.Single(Input.Read(text).Doubts));
    }

    [Theory]
    [InlineData("from,to,met", "p{0},q{0},TRUE", "a,b,FALSE", "--weight 3")]
    [InlineData("from,to,stock", "p{0},q{0},3", "a,b,0", "--weight 3")]
    [InlineData("from,to", "{0},1{0}", "-1,7", "--missing=-1")]
    [InlineData("infector,case", "1,{0}", "0,7", "--missing=0")]
    [InlineData("person,venue", "{0},50000", "50000,50001", "--two-mode")]
    public void TroubleInTheMiddleOfAFileIsADoubt(string header, string usual, string odd, string option)
    {
        var text = Rows(12_000, row => row == 8000 ? odd : usual.Replace("{0}", $"{row + 2}"));

        Assert.Contains(option, Assert.Single(Input.Read($"{header}\n{text}").Doubts));
    }

    [Fact]
    public void ACountThatIsBlankInTheFirstRowsStillDropsItsZeros()
    {
        var text = Rows(7000, row => $"p{row},q,{(row < 6000 ? "NA" : row % 2)}");

        Assert.Equal(500, Input.Read($"from,to,n_animals\n{text}").Summary.ZeroWeightsDropped);
    }

    private static string Rows(int count, Func<int, string> row) =>
        string.Join('\n', Enumerable.Range(0, count).Select(row));

    private static (bool IsRight, bool IsLoud) Outcome(GeneratedTable table)
    {
        try
        {
            var file = Input.Read(table.Text, new ReadSettings());
            return (file.Summary.Columns == table.Ends, file.Doubts.Any(doubt => doubt.Contains("--columns")));
        }
        catch (InvalidInputException refusal) when (refusal.Message.Contains("--columns"))
        {
            return (false, true);
        }
    }
}
