using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Runs;

/// <summary>Writes the command that makes a result again, for a POSIX shell.</summary>
internal static class CommandLineText
{
    public static string Of(NetworkSource source, RunParameters parameters, string? immune = null)
    {
        var simulate = parameters.Runs is not null;
        string[] words = [simulate ? "run" : "theory", .. source.Arguments];
        words = immune is null ? words : [.. words, "--immune", immune];
        var first = source is GeneratedSource made && made != GeneratedSource.Papers ? $"{made.Command} && " : "";
        return $"{first}spreaders {Join([.. words, .. RunOptions.For(simulate).Words(parameters)])}";
    }

    /// <summary>A simulation's command with other parameters. They come last, after what names the network.</summary>
    public static string With(RunRecord run, RunParameters parameters)
    {
        var options = RunOptions.For(simulate: true);
        var start = run.Command.LastIndexOf($" {options.Words(run.Parameters).First()} ", StringComparison.Ordinal);
        return $"{(start < 0 ? run.Command : run.Command[..start])} {Join(options.Words(parameters))}";
    }

    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    public static string Quote(string word) =>
        word.Length > 0 && word.All(character => char.IsLetterOrDigit(character) || "-_./,:+".Contains(character))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
