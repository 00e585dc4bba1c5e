using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>Scripts written against release 1 find every command, option, column and JSON key that it had.</summary>
public sealed partial class SurfaceTests : ScratchTests
{
    [Fact]
    public async Task AllThatReleaseOneOfferedIsStillThere()
    {
        var promised = File.ReadAllLines(ReleaseOne.Data("surface.txt"));
        var today = new List<string>();

        foreach (var command in promised.Select(line => line.Split(' ')[0]).Distinct())
        {
            var help = (await Here.Run($"{command} --help")).Output;
            Assert.Contains($"Usage:\n  spreaders {command} ", help);
            today.Add(command);
            today.AddRange(
                Options()
                    .Matches(help)
                    .Select(option => $"{command} {option.Groups[1]}{(option.Groups[2].Success ? " VALUE" : "")}")
            );
        }

        today.AddRange(await Written("run", "--coverage --runs 1000"));
        today.AddRange(await Written("theory", ""));
        var info = JsonNode.Parse((await Here.Run("info web.txt --json")).Output);
        today.AddRange(Keys(info, "").Select(key => $"info --json {key}"));

        Assert.Empty(promised.Except(today));
    }

    private static IEnumerable<string> Keys(JsonNode? node, string path) =>
        node switch
        {
            JsonObject members => members.SelectMany(member =>
                Keys(member.Value, $"{path}.{member.Key}").Prepend($"{path}.{member.Key}")
            ),
            JsonArray items => items.SelectMany(item => Keys(item, $"{path}[]")),
            _ => [],
        };

    [GeneratedRegex("^  (?:-[a-z], )?(--[a-z-]+)( <)?", RegexOptions.Multiline)]
    private static partial Regex Options();

    private async Task<IEnumerable<string>> Written(string command, string options)
    {
        await Here.Run($"{command} web.txt {options} --no-report --out {command}");
        string[] tables = ["nodes.csv", "centralities.csv", "distributions.csv"];
        return tables
            .SelectMany(table =>
                File.ReadLines(Here[$"{command}/{table}"]).First().Split(',').Select(column => $"{table} {column}")
            )
            .Concat(Keys(Here.Json($"{command}/run.json"), "").Select(key => $"run.json {key}"))
            .Select(line => $"{command} {line}");
    }
}
