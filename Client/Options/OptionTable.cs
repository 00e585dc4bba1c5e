using System.CommandLine;
using System.CommandLine.Parsing;
using Spreaders.Client.Terminal;
using Spreaders.Core;

namespace Spreaders.Client.Options;

/// <summary>The options that fill one record. Help, parsing and the replay command follow the rows' order.</summary>
/// <param name="Blank">The record before any option is read.</param>
/// <param name="Rows">The options.</param>
internal sealed record OptionTable<T>(T Blank, IReadOnlyList<OptionRow<T>> Rows)
{
    /// <summary>Pairs of options that cannot both be given.</summary>
    public IReadOnlyList<(string One, string Other, string Reason)> Conflicts { get; init; } = [];

    /// <summary>Given what the earlier rows have set, the sentence that refuses an option, or null.</summary>
    public Func<T, string, string?> RefusalOf { get; init; } = (_, _) => null;

    public void DeclareOn(Command command)
    {
        foreach (var row in Rows)
        {
            row.DeclareOn(command);
        }
    }

    /// <summary>Whether the command line names any of these options.</summary>
    public bool AnyGiven(ParseResult parsed) => Rows.Any(row => IsGiven(row.Name, parsed));

    public T Read(ParseResult parsed, Notices notices)
    {
        foreach (var (one, other, reason) in Conflicts)
        {
            if (IsGiven(one, parsed) && IsGiven(other, parsed))
            {
                throw new InvalidInputException($"Give {one} or {other}, not both: {reason}.");
            }
        }

        return Rows.Aggregate(Blank, (value, row) =>
            IsGiven(row.Name, parsed) && RefusalOf(value, row.Name) is { } refusal
                ? throw new InvalidInputException(refusal)
                : row.Read(value, parsed, notices)
        );
    }

    /// <summary>The arguments that <see cref="Read"/> turns into the same value.</summary>
    public IEnumerable<string> Words(T value) => Rows.SelectMany(row => row.Words(value));

    public static bool IsGiven(string name, ParseResult parsed) =>
        parsed.CommandResult.Children.Any(child =>
            child is OptionResult { Implicit: false } given && given.Option.Name == name
        );
}
