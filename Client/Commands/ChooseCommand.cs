using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Runs;
using Spreaders.Core;
using Spreaders.Core.Choosing;

namespace Spreaders.Client.Commands;

/// <summary>"choose": the set of nodes to protect, to watch or to spread from.</summary>
internal sealed class ChooseCommand(Command command)
{
    // The help lists the options in the order of these fields.
    private readonly Option<string> goal = command.Text("--to", "GOAL", ChooseOptions.GoalHelp);
    private readonly Option<string> count = command.Text(
        "--count",
        "K",
        "How many nodes to choose: a number, or a share of those that may be chosen, as in 20 or 5%"
    );
    private readonly Option<string> among = command.Text(
        "--among",
        "NODES",
        "Choose only among these nodes: a file of nodes, or a test of an attribute as --group-by names it, as in "
            + "role=NUR, role=NUR,MED or 4,5=NUR"
    );
    private readonly Option<string[]> sets = command.With(
        new Option<string[]>("--set")
        {
            HelpName = "FILE",
            Description = "A file of nodes: your own set, to judge beside the chosen one. Repeat it for more sets. "
                + "With no --count, the sets are only judged",
        }
    );
    private readonly OrderArguments arguments = new(command, ChooseOptions.Table, defaultFolder: "choice");

    public static Command Create()
    {
        var command = new Command(
            "choose",
            "Choose the best set of nodes to protect, to watch or to spread from, by simulating outbreaks."
        );
        var choose = new ChooseCommand(command);
        command.Options.Single(option => option.Name == "--group-by").Description =
            "An attribute to show beside the chosen nodes, such as their role: a name from the node list or the file, "
            + "or an edge list's two columns for it, as in 4,5. 'info' lists them";
        command.SetAction((parsed, cancellation) => RunCommand.CarryOut(choose.Read(parsed), cancellation));
        return command;
    }

    public (RunOrder Order, Execution How) Read(ParseResult parsed)
    {
        var choice = new ChoiceOrder(
            ChooseOptions.ParseGoal(parsed.GetValue(goal)),
            parsed.GetValue(count) is { } text ? NodeCount.Parse(text) : null,
            parsed.GetValue(among),
            parsed.GetValue(sets) ?? []
        );
        Require.Not(
            choice is { Count: null, Sets: [] },
            $"Give --count, the number of nodes to choose, or --set with a file of your own nodes to judge."
        );
        Require.Not(
            choice is { Count: null, Among: not null },
            $"--among limits the nodes that are chosen, but with no --count none are. Add --count, or leave it out."
        );
        Require.Not(
            choice.Sets.Count > ChoiceOptions.MostSets,
            $"--set is given {choice.Sets.Count} times, and at most {ChoiceOptions.MostSets} sets are judged at once."
        );
        var (order, how) = arguments.Read(parsed);
        return (order with { Choice = choice }, how);
    }
}
