using System.CommandLine;
using Spreaders.Client.Options;
using Spreaders.Client.Runs;
using Spreaders.Core;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Commands;

/// <summary>The whole command line of "run" or "theory", and what "choose" shares with them.</summary>
internal sealed class OrderArguments(
    Command command,
    OptionTable<RunParameters> table,
    string defaultFolder,
    bool networkIsOptional = false,
    bool takesImmune = false
)
{
    private const string ImmuneHelp =
        "A list of nodes that cannot be infected, such as the chosen.csv of 'choose --to protect'. The other nodes are "
        + "ranked for the same disease: --lambda still means λ on the whole network";

    // The help lists the options in the order of these fields.
    private readonly OptionTable<RunParameters> parameters = Declared(command, table);
    private readonly Option<string>? immune = takesImmune ? command.Text("--immune", "FILE", ImmuneHelp) : null;
    private readonly Option<string> folder = command.Text("--out", "DIR", "The result folder", defaultFolder);
    private readonly NetworkArguments network = new(command, networkIsOptional);
    private readonly Option<bool> overwrite = command.Flag("--overwrite", "Replace earlier results in the folder");
    private readonly Option<bool> noReport = command.Flag("--no-report", "Do not write report.html");
    private readonly ExecutionArguments execution = new(command);
    private readonly Option<bool> detach = command.Flag("--detach", "Start the run on the cluster and return at once");

    /// <summary>The arguments of "run", or those of "theory".</summary>
    public OrderArguments(Command command, bool simulate)
        : this(command, RunOptions.For(simulate), "results", networkIsOptional: simulate, takesImmune: true) { }

    public (RunOrder Order, Execution How) Read(ParseResult parsed)
    {
        var how = execution.Read(parsed);
        if (parsed.GetValue(detach) && how.Cluster is null)
        {
            throw new InvalidInputException("--detach needs --cluster: without one, the run lives in this process.");
        }

        var asked = parameters.Read(parsed, how.Notices);
        var theories = parameters.Rows.Any(row => row.Name == "--theory") ? parsed.GetValue<string>("--theory") : null;
        if (theories is not null && asked is { Runs: null, Theories: [] })
        {
            throw new InvalidInputException("--theory is none, which leaves 'theory' nothing to do.");
        }

        bool IsGiven(string name) => OptionTable<RunParameters>.IsGiven(name, parsed);
        var order = new RunOrder(network.Source(parsed, how.Notices), asked, parsed.GetValue(folder)!)
        {
            PointsAreDefault = !IsGiven("--lambda") && !IsGiven("--p"),
            TheoriesAreAll = "all".Equals(theories, StringComparison.OrdinalIgnoreCase),
            Immune = immune is null ? null : parsed.GetValue(immune),
            Overwrite = parsed.GetValue(overwrite),
            Report = !parsed.GetValue(noReport),
            Detach = parsed.GetValue(detach),
        };
        return (order, how);
    }

    private static OptionTable<RunParameters> Declared(Command command, OptionTable<RunParameters> table)
    {
        table.DeclareOn(command);
        return table;
    }
}
