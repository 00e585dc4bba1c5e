using Spreaders.Client.Results;
using Spreaders.Core.Theories;

namespace Spreaders.Client.Runs;

/// <summary>Writes the command that makes a result again, for a POSIX shell.</summary>
internal static class CommandLineText
{
    public static string Of(NetworkSource source, RunParameters parameters)
    {
        List<string> words = ["spreaders", parameters.Runs is null ? "theory" : "run", .. source.Arguments];
        words.AddRange([
            parameters.Lambda is null ? "--p" : "--lambda",
            string.Join(',', parameters.Lambda ?? parameters.P),
        ]);
        if (parameters.Runs is not null)
        {
            words.AddRange(["--runs", $"{parameters.Runs}", "--seed", $"{parameters.Seed}"]);
            (bool On, string Name)[] flags =
            [
                (parameters.BackToBack, "--back-to-back"),
                (parameters.Coverage, "--coverage"),
                (!parameters.Thinning, "--no-thinning"),
            ];
            words.AddRange(flags.Where(flag => flag.On).Select(flag => flag.Name));
        }

        var theories = parameters.Theories is []
            ? "none"
            : string.Join(',', parameters.Theories.Select(theory => theory.Name()));
        words.AddRange([
            "--max-steps",
            $"{parameters.MaxSteps}",
            "--theory",
            theories,
            "--rank-by",
            $"{parameters.RankBy}".ToLowerInvariant(),
        ]);
        var before =
            source is GeneratedSource generated && generated != GeneratedSource.Papers
                ? $"{generated.Command} && "
                : "";
        return before + string.Join(' ', words.Select(Quote));
    }

    public static string Quote(string word) =>
        word.Length > 0 && word.All(character => char.IsLetterOrDigit(character) || "-_./,:+".Contains(character))
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
