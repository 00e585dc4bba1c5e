using System.CommandLine;
using System.Reflection;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Spreaders.Client.Commands;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Formats;
using Spreaders.Core.Studies;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Tests.EndToEnd.Options;

/// <summary>Takes every option from a command line to the kernel's setup, and back by the replay command.</summary>
public sealed class OptionTripTests : ScratchTests
{
    /// <summary>What follows an option: a value other than its default, and any options that it needs.</summary>
    private static readonly Dictionary<string, string[]> Samples = new()
    {
        ["--lambda"] = ["1.2345678901234567,1e-7"],
        ["--p"] = ["0.30000000000000004,0,1"],
        ["--model"] = ["SIR"],
        ["--major"] = ["3", "--model", "sir"],
        ["--recovery"] = ["0.3"],
        ["--transmission"] = ["Linear", "--weighted"],
        ["--runs"] = ["1e12"],
        ["--top"] = ["3"],
        ["--tolerance"] = ["0.7%"],
        ["--budget"] = ["2e12"],
        ["--seed"] = ["-9223372036854775807"],
        ["--max-steps"] = ["17"],
        ["--theory"] = ["PAIR,qmf"],
        ["--rank-by"] = ["Duration"],
        ["--format"] = ["edgelist"],
        ["--columns"] = ["Bob's source,$target"],
        ["--sheet"] = ["Week 2"],
        ["--node-list"] = ["Bob's nodes.csv"],
        ["--group-by"] = ["Bob's role,$role"],
        ["--min-weight"] = ["Bob's count=2.5"],
        ["--missing"] = ["-1,-2"],
        ["--weight"] = ["Bob's count"],
    };

    /// <summary>What the kernel must see of each option's sample. Only --theory is no concern of the kernel.</summary>
    private static readonly Dictionary<string, Func<Setup, bool>> InSetup = new()
    {
        ["--lambda"] = setup => Math.Abs(setup.Epidemic.Lambda(setup.Network) - 1.2345678901234567) < 1e-12,
        ["--p"] = setup => setup.Epidemic.P == 0.30000000000000004,
        ["--model"] = setup => setup.Epidemic.Model == Model.Sir,
        ["--recovery"] = setup => setup.Epidemic.Recovery == 0.3,
        ["--continuous"] = setup => setup.Epidemic.Continuous,
        ["--transmission"] = setup => setup.Epidemic.Transmission == Transmission.Linear,
        ["--back-to-back"] = setup => setup.Epidemic.BackToBack,
        ["--runs"] = setup => setup.Options is { Runs: 1_000_000_000_000, AreRunsGiven: true, Top: null },
        ["--top"] = setup => setup.Options.Top == 3,
        ["--tolerance"] = setup => setup.Options.Tolerance == 0.7 / 100,
        ["--budget"] = setup => setup.Options.Budget == 2_000_000_000_000,
        ["--plain"] = setup => setup.Options.Plain,
        ["--seed"] = setup => setup.Options.Seed == -9223372036854775807,
        ["--major"] = setup => setup.MajorSize == 3,
        ["--coverage"] = setup => setup.Options.Coverage,
        ["--no-thinning"] = setup => !setup.Options.Thinning,
        ["--max-steps"] = setup => setup.Options.MaxSteps == 17,
        ["--rank-by"] = setup => setup.Options.RankBy == RankBy.Duration,
    };

    private static readonly Serializer Wire = new ServiceCollection()
        .AddSerializer()
        .BuildServiceProvider()
        .GetRequiredService<Serializer>();

    public static TheoryData<string, string> Options { get; } =
    [.. Names("run").Select(name => ("run", name)), .. Names("theory").Select(name => ("theory", name))];

    [Theory]
    [MemberData(nameof(Options))]
    public async Task AnOptionSurvivesTheTrip(string command, string option)
    {
        var order = Sample(command, option);

        Assert.NotEqual(Values(Parse([command, "web.txt"])), Values(order));
        await AssertSurvives(order);
    }

    [Fact]
    public void EveryOptionOfASimulationReachesTheKernel()
    {
        Setup SetupOf(RunOrder order)
        {
            var (loaded, received) = SendToGrains(order);
            return received.SetupAt(0, loaded.Network);
        }

        var byDefault = SetupOf(Parse(["run", "web.txt"]));

        Assert.All(RunOptions.For(simulate: true).Rows.Select(row => row.Name).Except(["--theory"]), option =>
        {
            Assert.True(InSetup[option](SetupOf(Sample("run", option))), $"{option} is lost on the way.");
            Assert.False(InSetup[option](byDefault), $"The check of {option} holds without it.");
        });
    }

    [Theory]
    [InlineData("run web.txt")]
    [InlineData("theory web.txt")]
    [InlineData("run web.txt --model sir --recovery 1e-9 --p 1e-9 --theory message --rank-by size")]
    [InlineData("run web.txt --runs 1000 --top 10")]
    [InlineData("run web.txt --theory none --p 0.1 --coverage --no-thinning --back-to-back --columns 2,1")]
    public Task DefaultsAndCombinationsSurviveTheTrip(string line) => AssertSurvives(Parse(line.Split(' ')));

    [Theory]
    [InlineData("--model sir --back-to-back", "Leave out --back-to-back")]
    [InlineData("--coverage --model sir", "Leave out --coverage")]
    [InlineData("--model sir --max-steps 300", "Leave out --max-steps")]
    [InlineData("--model sir --no-thinning", "Leave out --no-thinning")]
    [InlineData("--model sir --rank-by duration", "Leave out --rank-by duration")]
    [InlineData("--model sir --rank-by endemic", "Leave out --rank-by endemic")]
    [InlineData("--model sir --major 1e6", "--major is 1000000, but the network has only")]
    [InlineData("--model sir --theory pair", "The \"pair\" theory is for SIS")]
    [InlineData("--model seir", "--model is 'seir'")]
    [InlineData("--major 3", "Add --model sir")]
    [InlineData("--theory message", "The \"message\" theory is for SIR")]
    public void AnOptionOfTheOtherModelIsRefused(string options, string reason)
    {
        var refusal = Assert.Throws<InvalidInputException>(() =>
            LoadedNetwork.For(Parse(["run", Here["web.txt"], .. options.Split(' ')]), new Notices(quiet: true))
        );

        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryPropertyHasAnOption()
    {
        var plain = Values(Parse(["run", "web.txt"]));
        var samples = Names("run").Select(option => Values(Sample("run", option))).ToList();

        var unreachable = samples
            .SelectMany(sample => sample.Keys)
            .Distinct()
            .Where(name => samples.All(sample => sample.GetValueOrDefault(name) == plain.GetValueOrDefault(name)));

        // The rules follow from the release that started the run, which no option chooses. Only "choose" has --among.
        unreachable = unreachable.Except(["read.Among"]);
        Assert.DoesNotContain(unreachable, name => !name.StartsWith("run.Rules.", StringComparison.Ordinal));
    }

    private (LoadedNetwork Loaded, RunParameters Received) SendToGrains(RunOrder order)
    {
        // The sample's reading options need not suit the file, so it is read without them.
        var settings = new ReadSettings { Weighted = order.Parameters.Transmission != default };
        var readable = order with { Source = new FileSource(Here["web.txt"], settings) };
        var loaded = LoadedNetwork.For(readable, new Notices(quiet: true));
        Here.Write("run.json", JsonSerializer.Serialize(loaded.Run, ResultJson.Options));
        var stored = ResultJson.Read<RunRecord>(Here["run.json"])!;
        var request = Wire.Deserialize<RunRequest>(Wire.SerializeToArray(stored.ToRequest()))!;
        return (loaded, request.Parameters);
    }

    private async Task AssertSurvives(RunOrder order)
    {
        var (loaded, received) = SendToGrains(order);
        var run = loaded.Run;

        var replay = CommandLineText.Of(order.Source, received);
        var script = $$"""spreaders() { printf '%s\n' "$@"; }; {{replay}}""";
        var shell = await Here.Launch([Scratch.Need("sh"), "-c", script]).Exit(0);

        Assert.Equal(Values(order with { Parameters = run.Parameters }), Values(order with { Parameters = received }));
        var applicable = order with { Parameters = order.Parameters with { Theories = received.Theories } };
        Assert.Equal(Values(applicable), Values(Parse(shell.Output.TrimEnd('\n').Split('\n'))));
    }

    private static IEnumerable<string> Names(string command) =>
        [
            .. RunOptions.For(simulate: command == "run").Rows.Select(row => row.Name),
            .. ReadingOptions.Table.Rows.Select(row => row.Name),
        ];

    private static RunOrder Sample(string command, string option) =>
        Parse([command, "web.txt", option, .. Samples.GetValueOrDefault(option, [])]);

    private static RunOrder Parse(string[] words)
    {
        var command = new Command(words[0]);
        var arguments = new OrderArguments(command, simulate: words[0] == "run");
        var parsed = new RootCommand { command }.Parse(words);
        Assert.True(parsed.Errors.Count == 0, $"'{string.Join(' ', words)}' does not parse. Is a sample missing?");
        return arguments.Read(parsed).Order;
    }

    /// <summary>Every settable property, by reflection, so that one which JSON leaves out still counts.</summary>
    private static SortedDictionary<string, string> Values(RunOrder order) =>
        new(Leaves("run", order.Parameters).Concat(Leaves("read", ((FileSource)order.Source).Settings)).ToDictionary());

    private static IEnumerable<(string, string)> Leaves(string name, object? value) =>
        value?.GetType() is { IsEnum: false, IsArray: false, Namespace: { } space } type
        && space.StartsWith("Spreaders.", StringComparison.Ordinal)
            ? type.GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
                .Where(property => property.CanWrite)
                .SelectMany(property => Leaves($"{name}.{property.Name}", property.GetValue(value)))
            : [(name, JsonSerializer.Serialize(value))];
}
