using Spreaders.Core.Formats;
using Flag = Spreaders.Client.Options.FlagRow<Spreaders.Core.Formats.ReadSettings>;
using Value = Spreaders.Client.Options.ValueRow<Spreaders.Core.Formats.ReadSettings>;

namespace Spreaders.Client.Options;

/// <summary>How a file is read. A new option is a row here and a property of <see cref="ReadSettings"/>.</summary>
internal static class ReadingOptions
{
    public static OptionTable<ReadSettings> Table { get; } =
        new(
            new ReadSettings(),
            [
                new Value(
                    "--format",
                    "NAME",
                    $"{string.Join(", ", NetworkFile.FormatNames)} [default: recognised by content]"
                )
                {
                    Parse = (read, value) => read with { Format = value.Text },
                    Write = read => read.Format,
                },
                new Value("--columns", "A,B", "The two node columns, as numbers from 1 or header names")
                {
                    Parse = (read, value) => read with { Columns = value.Text },
                    Write = read => read.Columns,
                },
                new Value("--sheet", "NAME", "The sheet of an xlsx workbook, as a name or a number from 1")
                {
                    Parse = (read, value) => read with { Sheet = value.Text },
                    Write = read => read.Sheet,
                },
                new Value("--node-list", "FILE", "A table of nodes: adds those with no edge, and attributes to show")
                {
                    Parse = (read, value) => read with { NodeList = value.Text },
                    Write = read => read.NodeList,
                },
                new Value(
                    "--group-by",
                    "ATTRIBUTE",
                    "Compare groups of nodes, such as roles or wards: a name from the node list or the file, or an "
                        + "edge list's two columns for it, as in 4,5. 'info' lists them"
                )
                {
                    Parse = (read, value) => read with { GroupBy = value.Text },
                    Write = read => read.GroupBy,
                },
                new Flag("--directed", "A row 'a b' lets a infect b, and not the reverse")
                {
                    Set = (read, given) => read with { Directed = given },
                    IsSet = read => read.Directed,
                },
                new Flag("--weighted", "Use the file's weights, or else count each pair's rows")
                {
                    Set = (read, given) => read with { Weighted = given },
                    IsSet = read => read.Weighted,
                },
                new Value(
                    "--weight",
                    "COLUMN",
                    "The column of weights, as a number from 1 or a name; implies --weighted"
                )
                {
                    Parse = (read, value) => read with { Weight = value.Text },
                    Write = read => read.Weight,
                },
                new Value(
                    "--min-weight",
                    "X",
                    "Drop pairs whose weights, or else rows, add up to less than X; COLUMN=X names the weights"
                )
                {
                    Parse = (read, value) => WithMinWeight(read, value.Name, value.Text),
                    Write = read =>
                        read.MinWeight is { } least
                            ? FormattableString.Invariant(
                                $"{read.MinWeightColumn}{(read.MinWeightColumn is null ? "" : "=")}{least:R}"
                            )
                            : null,
                },
                new Value("--missing", "LIST", "Labels that stand for nobody, beside blanks and NA: --missing=-1,-2")
                {
                    Parse = (read, value) => read with { Missing = value.Text },
                    Write = read => read.Missing,
                },
                new Flag("--two-mode", "The two node columns hold different kinds of node, such as people and venues")
                {
                    Set = (read, given) => read with { TwoMode = given },
                    IsSet = read => read.TwoMode,
                },
            ]
        );

    private static ReadSettings WithMinWeight(ReadSettings read, string option, string text)
    {
        var mark = text.LastIndexOf('=');
        return read with
        {
            MinWeight = CommandOptions.Number(option, text[(mark + 1)..]),
            MinWeightColumn = mark > 0 ? text[..mark] : null,
        };
    }
}
