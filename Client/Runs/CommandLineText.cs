using Spreaders.Client.Options;
using Spreaders.Client.Results;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Runs;

/// <summary>Writes the command that makes a result again, for a POSIX shell.</summary>
internal static class CommandLineText
{
    public static string Of(NetworkSource source, RunParameters parameters)
    {
        var simulate = parameters.Runs is not null;
        string[] words =
        [
            "spreaders",
            simulate ? "run" : "theory",
            .. source.Arguments,
            .. RunOptions.For(simulate).Words(parameters),
        ];
        var before =
            source is GeneratedSource generated && generated != GeneratedSource.Papers
                ? $"{generated.Command} && "
                : "";
        return before + string.Join(' ', words.Select(Quote));
    }

    /// <summary>A simulation's command with other parameters. Those come last, after all that names the network.</summary>
    public static string With(RunRecord run, RunParameters parameters)
    {
        static string[] Words(RunParameters of) => [.. RunOptions.For(simulate: true).Words(of).Select(Quote)];
        var start = run.Command.LastIndexOf($" {Words(run.Parameters)[0]} ", StringComparison.Ordinal);
        return $"{(start < 0 ? run.Command : run.Command[..start])} {string.Join(' ', Words(parameters))}";
    }

    public static string Quote(string word) =>
        word.Length > 0 && word.All(character => char.IsLetterOrDigit(character) || "-_./,:+".Contains(character))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
