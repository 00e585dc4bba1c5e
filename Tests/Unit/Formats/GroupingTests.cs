using Spreaders.Core.Formats;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Where --group-by finds each node's group.</summary>
public sealed class GroupingTests
{
    private const string Ward = "20\t1\t2\tMED\tNUR\n40\t2\t3\tNUR\tNUR\n60\t3\t1\tNUR\tMED\n80\t4\t1\tPAT\tMED\n";
    private const string Rows = "\n1,2,MED,NUR\n2,3,NUR,NUR\n3,1,NUR,MED\n4,1,PAT,MED\n";
    private const string Roles = "MED|NUR|NUR|PAT";

    [Theory]
    [InlineData(Ward, "4,5", "4,5")]
    [InlineData("source,target,source_role,target_role" + Rows, "role", "role")]
    [InlineData("source,target,source_role,target_role" + Rows, "target_role, source_role", "role")]
    [InlineData("From,To,RoleFrom,RoleTo" + Rows, "ROLE", "role")]
    [InlineData("id1,id2,job title 1,job title 2" + Rows, "job title", "job_title")]
    [InlineData("id,contact_id,role,contact_role" + Rows, "role", "role")]
    [InlineData("source,target,role_x,role_y" + Rows, "role", "role")]
    [InlineData("source,target,role,role" + Rows, "role", "role")]
    [InlineData("i,j,Ci,Cj" + Rows, "C", "c")]
    [InlineData("source,target,mine,yours" + Rows, "mine,yours", "mine,yours")]
    [InlineData("to,from,from_role,to_role\n2,1,MED,NUR\n3,1,MED,NUR\n4,1,MED,PAT\n", "role", "role")]
    public void AnEdgeListHasAColumnForEachEnd(string text, string request, string offered)
    {
        var plain = Input.Read(text);

        Assert.Equal(Roles, Groups(Read(text, request)));
        Assert.Equal(offered, Assert.Single(plain.AttributeOffers).Name);
        Assert.Null(plain.Attributes);
        Assert.Equal(plain.Network.Spell(), Read(text, request).Network.Spell());
    }

    [Theory]
    [InlineData("")]
    [InlineData("n")]
    public void RowsThatAFastPathWouldTakeGiveTheirGroupsToo(string prefix)
    {
        var rows = Enumerable.Range(0, 3000).Select(at => $"{prefix}{at},{prefix}{at + 1},{at % 3},{(at + 1) % 3}\n");

        var file = Read("from,to,from_ward,to_ward\n" + string.Concat(rows), "ward");

        Assert.All(Enumerable.Range(0, 3001), at => Assert.Equal([$"{at % 3}"], file.Attributes!.Of($"{prefix}{at}")));
    }

    [Theory]
    [InlineData(
        """
        <graphml><key id="k" for="node" attr.name="Role"><default>NUR</default></key>
        <key id="e" for="edge" attr.name="role"/><key id="l" for="node" attr.name="label"/><graph>
        <edge source="z" target="b"><data key="e">no</data></edge><node id="b"/><node id="c"><data key="k"/></node>
        <node id="z"><data key="k">R&amp;D</data><data key="l">a</data></node></graph></graphml>
        """
    )]
    [InlineData(
        """
        graph [ node [ role "R&amp;D" id 9 label "a" ] node [ id 2 label "b" Role "NUR" graphics [ role "no" ] ]
        node [ id 3 label "c" ] edge [ source 9 target 2 role "no" ] ]
        """
    )]
    [InlineData(
        """
        <gexf><graph><attributes class="edge"><attribute id="0" title="kind"/></attributes><attributes class="node">
        <attribute id="0" title="Role"><default>NUR</default></attribute></attributes><nodes>
        <node id="9" label="a"><attvalues><attvalue for="0" value="R&amp;D"/></attvalues></node>
        <node id="c"><attvalues><attvalue for="0" value="NA"/></attvalues></node><node id="b"/></nodes><edges>
        <edge source="9" target="b"><attvalues><attvalue for="0" value="no"/></attvalues></edge></edges></graph></gexf>
        """
    )]
    public void AGraphFileDeclaresItsAttributes(string text)
    {
        Assert.Equal("R&D|NUR|", Groups(Read(text, "role")));
        Assert.Contains("'role'", Input.Refusal(() => Read(text, "ward")), StringComparison.OrdinalIgnoreCase);
        Assert.Null(Input.Read(text).Attributes);
    }

    [Fact]
    public void ANodeWithSeveralValuesGetsItsCommonestInAnyOrderOfRows()
    {
        string[] rows = ["1,2,A,B", "1,3,C,B", "1,4,C,7.0", "4,5,7,NA", "1,6,,None", "2,3,A,B"];

        foreach (var order in new[] { rows, [.. rows.AsEnumerable().Reverse()] })
        {
            var file = Read("from,to,from_g,to_g\n" + string.Join('\n', order), "g");

            Assert.Equal("C|A|B|7||None", Groups(file));
            Assert.Contains("gives 2 nodes more than one value", Assert.Single(file.Doubts));
        }
    }

    [Theory]
    [InlineData(Ward, "role", "names no attribute of the nodes. Give '4,5' (such as 'NUR')")]
    [InlineData(Ward, "4", "Give '4,5'")]
    [InlineData(Ward, "5,6", "Give '4,5'")]
    [InlineData(Ward, "0,99999999999", "Give '4,5'")]
    [InlineData(Ward, "", "Give '4,5'")]
    [InlineData(Ward, "3,4", "The nodes themselves are in columns 2 and 3")]
    [InlineData(Ward, "4,4", "must name two columns")]
    [InlineData(Ward + "100\t2\t4\tNUR\tPAT\n", "5,4", "the other way round, give 4,5")]
    [InlineData("a b\nb c\n", "role", "None was found")]
    [InlineData("from,to,from_g,to_g\na,b,NA,\nb,c,,\n", "g", "no node has a value")]
    public void WhatGivesNoGroupsIsRefused(string text, string request, string reason) =>
        Assert.Contains(reason, Input.Refusal(() => Read(text, request)));

    [Fact]
    public void ColumnsThatDescribeTheContactAreNotOffered() =>
        Assert.Empty(Input.Read("from,to,placeA1,kind\n1,2,x,p\n2,3,y,q\n3,1,z,r\n").AttributeOffers);

    [Fact]
    public void AmountsAndSpellingsAreDoubted()
    {
        var ages = Enumerable.Range(1, 30).Select(at => $"{at},{at + 1},{at}.5,{at + 1}.5\n");

        Assert.Contains("31 different numbers", Read("from,to,age1,age2\n" + string.Concat(ages), "age").Said());
        Assert.Contains("'Nurse' and 'nurse' were", Read("from,to,g1,g2\na,b,nurse,Nurse\n", "g").Said());
        Assert.Contains("taken for two groups", Read("from,to,g1,g2\na,b,caf\u00E9,cafe\u0301\n", "g").Said());
    }

    private static NetworkFile Read(string text, string request) =>
        Input.Read(text, new ReadSettings { GroupBy = request });

    private static string Groups(NetworkFile file) =>
        string.Join('|', file.Attributes!.Column(file.GroupedBy!, file.Network));
}
