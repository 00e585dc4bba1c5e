using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Spreaders.Tests.EndToEnd.Commands;

/// <summary>Scripts written against a release find every command, option, column and JSON key that it had.</summary>
public sealed partial class SurfaceTests : InProcessTests
{
    [Fact]
    public async Task AllThatReleaseOneOfferedIsStillThere()
    {
        var promised = File.ReadAllLines(ReleaseOne.Data("surface.txt"));
        var today = new List<string>();

        foreach (var command in promised.Select(line => line.Split(' ')[0]).Distinct())
        {
            var help = (await Here.Start($"{command} --help").Exit(0)).Output;
            Assert.Contains($"Usage:\n  spreaders {command} ", help);
            today.Add(command);
            today.AddRange(OptionsIn(help).Select(option => $"{command} {option}"));
        }

        var run = await Offered("run web.txt --coverage --runs 1000 --no-report --out run");
        today.AddRange(run.Select(line => $"run {line}"));
        var theory = await Offered("theory web.txt --no-report --out theory");
        today.AddRange(theory.Select(line => $"theory {line}"));
        var info = JsonNode.Parse((await Here.Run("info web.txt --json")).Output);
        today.AddRange(Keys(info, "").Select(key => $"info --json {key}"));

        Assert.Empty(promised.Except(today));
    }

    /// <summary>In surface.txt, each command follows "$ ", and the lines below it say what it must offer.</summary>
    [Fact]
    public async Task AllThatReleaseTwoOfferedIsStillThere()
    {
        foreach (var input in Directory.GetFiles(Repository.Data("format-2")))
        {
            File.Copy(input, Here[Path.GetFileName(input)]);
        }

        var missing = new List<string>();
        foreach (var section in Here.Read("surface.txt").Split("$ ", StringSplitOptions.RemoveEmptyEntries))
        {
            var lines = section.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            var command = lines[0];
            missing.AddRange(lines[1..].Except(await Offered(command)).Select(line => $"{command}: {line}"));
        }

        Assert.True(missing.Count == 0, string.Join('\n', missing));
    }

    private static IEnumerable<string> OptionsIn(string help) =>
        Options().Matches(help).Select(option => $"{option.Groups[1]}{(option.Groups[2].Success ? " VALUE" : "")}");

    private static IEnumerable<string> ColumnsOrKeys(string path) =>
        Path.GetExtension(path) switch
        {
            ".csv" => File.ReadLines(path).First().Split(','),
            ".json" => Keys(JsonNode.Parse(File.ReadAllText(path)), ""),
            _ => [],
        };

    private static IEnumerable<string> Keys(JsonNode? node, string path) =>
        node switch
        {
            JsonObject members => members.SelectMany(member =>
                Keys(member.Value, $"{path}.{member.Key}").Prepend($"{path}.{member.Key}")
            ),
            JsonArray items => items.SelectMany(item => Keys(item, $"{path}[]")),
            _ => [],
        };

    [GeneratedRegex("^  (?:-\\S, )*(--[a-z-]+)( <)?", RegexOptions.Multiline)]
    private static partial Regex Options();

    /// <summary>The options in a command's help, the keys that it prints, and its files with their content.</summary>
    private async Task<List<string>> Offered(string command)
    {
        var words = command.Split(' ');
        var output = (await Here.Run(command)).Output;
        List<string> offered = [.. OptionsIn(output)];
        if (words.Contains("--json"))
        {
            offered.AddRange(Keys(JsonNode.Parse(output), "output "));
        }

        if (words is [.., "--out", var folder] && Directory.Exists(Here[folder]))
        {
            foreach (var file in Here.Entries(folder))
            {
                offered.Add(file);
                offered.AddRange(ColumnsOrKeys(Here[$"{folder}/{file}"]).Select(name => $"{file} {name}"));
            }
        }

        return offered;
    }
}
