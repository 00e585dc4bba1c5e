using System.CommandLine;
using System.Text.Json;
using Spreaders.Client.Results;
using Spreaders.Core.Centralities;
using Spreaders.Core.Formats;
using Spreaders.Core.Theories;
using Spreaders.Silo;

namespace Spreaders.Client.Commands;

/// <summary>"info": how a file is read, and the network's vital figures.</summary>
internal static class InfoCommand
{
    public static Command Create()
    {
        var command = new Command("info", "Show how a file is read, with the network's size and thresholds.");
        var arguments = new NetworkArguments(command);
        var json = command.Flag("--json", "Print JSON");
        command.SetAction(
            async (parsed, cancellation) =>
            {
                var source = arguments.Source(parsed);
                var info = await Task.Run(() => Describe(source), cancellation).WaitAsync(cancellation);
                if (parsed.GetValue(json))
                {
                    Console.WriteLine(JsonSerializer.Serialize(info, ResultJson.Options));
                }
                else
                {
                    Print(info);
                }
            }
        );
        return command;
    }

    private static Info Describe(Runs.NetworkSource source)
    {
        var (network, read, notices) = source.Load();
        var components = new Components(network);
        var degrees = DegreeMoments.Of(network);
        return new Info(
            source.Name,
            network.NodeCount,
            network.EdgeCount,
            network.LargestEigenvalue,
            components.Count,
            components.LargestSize,
            degrees.Mean,
            degrees.Second,
            degrees.Third,
            degrees.MaxDegree,
            1 / network.LargestEigenvalue,
            degrees.AnnealedThreshold,
            read,
            notices
        );
    }

    private static void Print(Info info)
    {
        Console.WriteLine(SafeText.Of(info.Source));
        foreach (var note in info.Notes)
        {
            Console.WriteLine($"  {SafeText.Of(note)}");
        }

        Console.WriteLine(
            $"""

              Nodes               {info.Nodes:N0}
              Edges               {info.Edges:N0}
              Components          {info.Components:N0}, the largest with {info.LargestComponent:N0} nodes
              Degree              ⟨k⟩ = {info.DegreeMean:G6}, ⟨k²⟩ = {info.DegreeSecondMoment:G6}, ⟨k³⟩ = {info.DegreeThirdMoment:G6}, highest {info.DegreeMax:N0}
              Largest eigenvalue  {info.LambdaMax:G10}
              Quenched threshold  p = {info.ThresholdQuenched:G6} (λ = 1)
              Annealed threshold  p = {info.ThresholdAnnealed:G6} (λ = {info.ThresholdAnnealed * info.LambdaMax:G4})
            """
        );
    }

    private sealed record Info(
        string Source,
        int Nodes,
        int Edges,
        double LambdaMax,
        int Components,
        int LargestComponent,
        double DegreeMean,
        double DegreeSecondMoment,
        double DegreeThirdMoment,
        int DegreeMax,
        double ThresholdQuenched,
        double ThresholdAnnealed,
        ReadSummary? Read,
        IReadOnlyList<string> Notes
    );
}
