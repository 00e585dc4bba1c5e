using System.Text.Json;
using Spreaders.Core.Formats.Import;

namespace Spreaders.Tests.Unit.Formats;

public sealed class ReadSummaryTests
{
    private const string Text = "# Directed\nweight,from,to\n1,a,b\n2,b,a\n3,a,b\n1,c,c\n0,d,e\n0,a,d\n0,a,e\n0,a,c";

    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
    };

    [Fact]
    public void OneNoticeGivesTheFormatTheColumnsAndEveryCount() =>
        Assert.Equal(
            "Read as an edge list split by commas, columns 2 and 3 ('from', 'to') of 3 (--columns picks others): "
                + "1 self-loop dropped, 2 repeats merged, 3 directions ignored, 3 weights ignored, "
                + "4 zero-weight edges dropped, 3 isolated nodes kept. "
                + "--directed would use the directions. --weighted would use the weights.",
            Assert.Single(Input.Read(Text).Notices)
        );

    [Fact]
    public void TheSummarySurvivesJson()
    {
        var summary = Input.Read(Text).Summary;
        var json = JsonSerializer.Serialize(summary, Json);

        Assert.Equal(
            "{'format':'edgelist','columns':'2,3','encoding':'UTF-8','gzipped':false,"
                + "'directed':false,'weighted':false,'weight':null,'self_loops_dropped':1,"
                + "'repeats_merged':2,'directions_ignored':3,'weights_ignored':3,'zero_weights_dropped':4,"
                + "'missing_partners':0,'weak_edges_dropped':0,'isolated_nodes_kept':3}",
            json.Replace('"', '\'')
        );
        Assert.Equal(summary, JsonSerializer.Deserialize<ReadSummary>(json, Json));
    }
}
