using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Spreaders.Client.Commands;

/// <summary>Follows the standard help with examples.</summary>
internal sealed class HelpExamples(SynchronousCommandLineAction standard) : SynchronousCommandLineAction
{
    /// <summary>Each command's first example also stands in the general help.</summary>
    public static IReadOnlyList<string> Examples { get; } =
    [
        "run contacts.csv --lambda 0.9,1.5",
        "run",
        "run contacts.csv --lambda 0.5:2:0.1 --out threshold",
        "run contacts.csv --model sir --p 0.02 --recovery 1/5 --out sir",
        "run contacts.csv --p 0.05 --rank-by coverage --out reach",
        "run contacts.csv --p 0.05 --runs 100000 --out precise",
        "run big.txt.gz --cluster redis-host:6379 --detach --out overnight",
        "choose contacts.csv --to protect --count 20 --lambda 1.5",
        "choose contacts.csv --to watch --count 5% --lambda 1.5 --out sentinels",
        "choose contacts.csv --to spread --count 10 --model sir --p 0.05 --out seeds",
        "choose contacts.csv --to protect --count 5 --node-list staff.csv --among role=NUR --out nurses",
        "choose contacts.csv --to protect --set plan-a.txt --set plan-b.txt --out plans",
        "theory contacts.csv --lambda 1.2 --theory qmf,pair",
        "info contacts.csv",
        "info contacts.dat --columns 2,3 --json",
        "generate --nodes 100000 --gamma 2.25 --out network.txt.gz",
        "report results",
        "compare results scores.csv",
        "compare sis sir --top 5% --out sis-against-sir",
        "reproduce --quick",
        "status overnight",
        "resume overnight",
        "cancel overnight",
        "silo --cluster localhost:6379 --threads 8",
    ];

    public override bool ClearsParseErrors => true;

    public static void AddTo(RootCommand root)
    {
        var help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpExamples((SynchronousCommandLineAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        var code = standard.Invoke(parseResult);
        var command = parseResult.CommandResult.Command;
        var groups = Examples.GroupBy(example => example.Split(' ')[0]);
        Console.WriteLine("Examples:");
        var shown = command is RootCommand
            ? groups.Select(group => group.First())
            : groups.Single(group => group.Key == command.Name);
        foreach (var example in shown)
        {
            Console.WriteLine($"  spreaders {example}");
        }

        return code;
    }
}
