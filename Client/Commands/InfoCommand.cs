using System.CommandLine;
using System.Text.Json;
using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Client.Runs;
using Spreaders.Client.Terminal;
using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Commands;

/// <summary>"info": how a file is read, and the network's vital figures.</summary>
internal static class InfoCommand
{
    // An eigenvalue's relative error is shown only if it reaches the digits that are printed.
    private const double TenDigits = 1e-10;
    private const double SixDigits = 1e-6;

    /// <summary>On a narrower terminal a value goes below its name.</summary>
    private const int SideBySide = 50;

    /// <summary>Further attributes and groups are only counted.</summary>
    private const int MostListed = 12;

    public static Command Create()
    {
        var command = new Command("info", "Show how a file is read, with its size, attributes and thresholds.");
        var arguments = new NetworkArguments(command);
        ProcessOptions.Table.DeclareOn(command);
        var json = command.Flag("--json", "Print JSON");
        command.SetAction(async (parsed, cancellation) =>
        {
            var notices = new Notices(quiet: false);
            var source = arguments.Source(parsed, notices);
            var process = ProcessOptions.Table.Read(parsed, notices);
            var info = await Interruptible.Run(() => NetworkInfo.Of(source, process, cancellation), cancellation);
            if (parsed.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(info, ResultJson.Options));
            }
            else
            {
                Print(info);
            }

            info.Doubts.ToList().ForEach(notices.Warn);
        });
        return command;
    }

    private static void Print(NetworkInfo info)
    {
        var screen = new Screen();
        screen.Line(info.Source);
        foreach (var note in info.Notes.Except(info.Doubts))
        {
            screen.Line("  ", note);
        }

        screen.Line();
        foreach (var (name, value) in Figures(info).Concat(Attributes(info)))
        {
            if (screen.Width >= SideBySide)
            {
                screen.Line($"  {name,-20}", value);
                continue;
            }

            if (name != "")
            {
                screen.Line("  ", name);
            }

            screen.Line("    ", value);
        }
    }

    private static IEnumerable<(string Name, string Value)> Figures(NetworkInfo info)
    {
        var (edges, link, connected, degree, strength) = info.Directed
            ? ("Arcs", "→", " strongly connected", "Out-degree", "Out-strength")
            : ("Edges", "–", "", "Degree", "Strength");
        yield return ("Nodes", $"{info.Nodes:N0}");
        yield return (edges, $"{info.Edges:N0}");
        foreach (var (at, edge) in info.FirstEdges.Index())
        {
            var name = at == 0 ? $"First {edges.ToLowerInvariant()}" : "";
            var weight = info.Weighted && edge.Weight is { } value ? $" ({value:G6})" : "";
            yield return (name, $"{Names.Label(edge.From)} {link} {Names.Label(edge.To)}{weight}");
        }

        if (info.Weighted)
        {
            var isCount = double.IsInteger(info.TotalWeight) && info.TotalWeight < 1e15;
            var total = isCount ? $"{info.TotalWeight:N0}" : $"{info.TotalWeight:G10}";
            yield return ("Total weight", $"{total}, the heaviest {info.WeightMax:G6}");
        }

        var largest = Wording.Count(info.LargestComponent, "node");
        yield return ("Components", $"{info.Components:N0}{connected}, the largest with {largest}");
        var moments = $"⟨k²⟩ = {info.DegreeSecondMoment:G6}, ⟨k³⟩ = {info.DegreeThirdMoment:G6}";
        yield return (degree, $"mean {info.DegreeMean:G6}, highest {info.DegreeMax:N0} ({moments})");
        var hubs = info.HighestDegrees.Select(hub => $"{Names.Label(hub.Node)} ({hub.Degree:N0})");
        yield return ($"Highest {degree.ToLowerInvariant()}s", string.Join(", ", hubs));
        if (info.Weighted)
        {
            yield return (strength, $"mean {info.StrengthMean:G6}, highest {info.StrengthMax:G6}");
        }

        var error = info.LambdaMaxError > TenDigits ? $" ± {info.LambdaMaxError * info.LambdaMax:G2}" : "";
        yield return ("Largest eigenvalue", $"{info.LambdaMax:G10}{error}");
        yield return ("SIS threshold", Quenched(info));
        if (info.ThresholdAnnealed is { } annealed)
        {
            yield return ("", $"p = {annealed:G6} (λ = {annealed * info.LambdaMax:G4}) from the degrees alone");
        }

        yield return ("SIR threshold", NonBacktracking(info));
        if (info.ThresholdSirAnnealed is { } byDegree)
        {
            yield return ("", $"p = {byDegree:G6} from the degrees alone");
        }
    }

    private static IEnumerable<(string Name, string Value)> Attributes(NetworkInfo info)
    {
        var offers = info.Attributes.ToList();
        foreach (var (at, offer) in offers.Take(MostListed).Index())
        {
            var option = $"--group-by {SafeText.Of(CommandLineText.Quote(offer.Name))}";
            var examples = string.Join(", ", offer.Examples.Select(Names.Label));
            yield return (at == 0 ? "Node attributes" : "", examples == "" ? option : $"{option} (such as {examples})");
        }

        if (offers.Count > MostListed)
        {
            yield return ("", $"and {offers.Count - MostListed:N0} more, which --json lists");
        }

        if (info.Groups.ToList() is [_, ..] groups)
        {
            var sizes = groups.Take(MostListed).Select(size => $"{GroupText.Name(size.Group)} ({size.Nodes:N0})");
            var more = groups.Count > MostListed ? $" and {groups.Count - MostListed:N0} more" : "";
            yield return ("Nodes in each group", string.Join(", ", sizes) + more);
        }
    }

    private static string NonBacktracking(NetworkInfo info)
    {
        var doubt = info.NonbacktrackingMaxError > SixDigits ? $", to within {info.NonbacktrackingMaxError:0e0}" : "";
        return info.ThresholdSirNonbacktracking is { } p ? $"p = {p:G6} (λ = 1{doubt}) by the \"message\" theory"
            : info.ThresholdSirSkipped ? "slow to find with these weights; add --model sir to find it"
            : info.NonbacktrackingMax == 0 ? "none: there is no cycle of three nodes or more. Run SIR with --p"
            : "none found: no p is known to give SIR's λ = 1 with these options";
    }

    private static string Quenched(NetworkInfo info) =>
        info.ThresholdQuenched is { } p ? $"p = {p:G6} (λ = 1) by the \"qmf\" theory"
        : info.LambdaMax == 0 ? "none: with no directed cycle, every outbreak ends. Run with --p"
        : "none found: no p is known to give λ = 1 with these weights and options";
}
