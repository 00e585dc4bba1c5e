using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Runs;

/// <summary>Writes the command that makes a choice again, for a POSIX shell.</summary>
internal static class ChoiceCommandText
{
    /// <remarks>The parameters come last, so that <see cref="WithBudget"/> can replace them.</remarks>
    public static string Of(NetworkSource source, ChoiceRecord choice)
    {
        string[] count = choice.Count is null ? [] : ["--count", $"{choice.Count}"];
        string[] among = choice.Among is null ? [] : ["--among", choice.Among.Source];
        var sets = choice.Sets.SelectMany(set => new[] { "--set", set.Source });
        string[] words = [.. source.Arguments, "--to", ChooseOptions.NameOf(choice.Goal), .. count, .. among, .. sets];
        return $"spreaders choose {CommandLineText.Join(words)} {Text(choice.Parameters)}";
    }

    /// <summary>The whole command that replaces the finished choice in a folder by one with another budget.</summary>
    public static string WithBudget(ChoiceRecord choice, long budget, string folder)
    {
        var firstParameter = $" {ChooseOptions.Table.Words(choice.Parameters).First()} ";
        var end = choice.Command.LastIndexOf(firstParameter, StringComparison.Ordinal);
        var question = end < 0 ? choice.Command : choice.Command[..end];
        string[] cluster = choice.Execution?.Cluster is { } address ? ["--cluster", address] : [];
        string[] report = choice.Files?.Contains(ResultFolder.Report) is false ? ["--no-report"] : [];
        var where = CommandLineText.Join(["--out", folder, "--overwrite", .. report, .. cluster]);
        return $"{question} {Text(choice.Parameters with { Budget = budget })} {where}";
    }

    private static string Text(RunParameters parameters) => CommandLineText.Join(ChooseOptions.Table.Words(parameters));
}
