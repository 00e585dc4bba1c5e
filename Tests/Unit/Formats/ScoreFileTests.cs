using System.Text;
using Spreaders.Core;
using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Formats;

public sealed class ScoreFileTests
{
    [Theory]
    [InlineData("node,s\n2,0.5\n0,1.5\n1,7\n", "s")]
    [InlineData("My scores\n\nnode;s\r\n2;0,5\r\n0;1,5\r\n1;7\r\n", "s")]
    [InlineData("2 0.5\n0 1.5\n1 7\n", "column 2")]
    [InlineData("# node s\n2.0e+00 0.5\n0.0e+00 1.5\n1.0e+00 7\n", "s")]
    [InlineData(",node,s\n0,2,0.5\n1,0,1.5\n2,1,7\n", "s")]
    [InlineData(",0\n2,0.5\n0,1.5\n1,7\n", "0")]
    [InlineData("\"s\"\n\"2\" 0.5\n\"0\" 1.5\n\"1\" 7\n", "s")]
    [InlineData("s\tperson\n0.5\t2\n1.5\t0\n7\t1\n", "s")]
    public void TablesAreReadHoweverTheyWereSaved(string text, string name)
    {
        var column = Read(text).Columns[^1];

        Assert.Equal(name, column.Name);
        Assert.Equal([1.5, 7, 0.5], column.Scores);
    }

    [Fact]
    public void AWorkbookIsReadFromItsSheetOfScores()
    {
        using var book = new MemoryStream(Packing.Workbook(("old", "a,9;b,8"), ("scores", "Title;;node,s;a,2;b,3")));

        Assert.Equal([3, 2], ScoreFile.Read(book, "book", ["b", "a"], label => label, default).Columns[0].Scores);
    }

    [Fact]
    public void AllThatCannotBeUsedIsNamed()
    {
        var file = Read("node,s,t\nx,1,1\n0,oops,2\n1,3,4\n1,3,5\n");

        Assert.Equal([("x", 2L)], file.Unknown);
        Assert.Equal([(1, 5L)], file.Repeated);
        Assert.Equal([true, true, false], file.IsListed);
        Assert.Equal([(0, "oops", 3L)], file.Columns[0].BadCells);
        Assert.Equal((3, double.NaN), (file.Columns[0].Scores[1], file.Columns[1].Scores[1]));
    }

    [Theory]
    [InlineData("rank,who,s\n0,2,0.5\n1,0,0.4\n2,1,0.3\n", "--node-column")]
    [InlineData("node,s\n0,\"1,200\"\n1,7\n2,30\n", "thousands")]
    [InlineData("node,s\n0,1,5\n1,7,5\n2,3,5\n", "3 cells")]
    [InlineData("node s t\n0 1 5\n1 7\n2 3 5\n", "2 cells")]
    [InlineData("node,s\na,0.5\n", "no row holds")]
    [InlineData("", "no row holds")]
    public void WhatIsUnclearIsRefused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => Read(text)).Message);

    private static ScoreFile Read(string text)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(text));
        return ScoreFile.Read(stream, "scores", ["0", "1", "2"], label => label, default);
    }
}
