using System.Globalization;
using Spreaders.Core.Formats.Lists;
using Spreaders.Core.Formats.Tables;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats;

/// <summary>Reads a file that names some of a network's nodes, and refuses any that is unknown or repeated.</summary>
internal sealed class ListFile(TextSource source, NodeFinder finder)
{
    private const int MostNamed = 5;

    private readonly ListLayout layout = new(source, finder);

    /// <summary>In chosen.csv, the column that counts the nodes. Otherwise -1.</summary>
    private int OrderColumn => ColumnOf("node") >= 0 ? ColumnOf("order") : -1;

    /// <summary>Reads whatever <see cref="OpenedFile"/> opens. The name is for messages.</summary>
    public static NodeList Read(Stream stream, string name, NodeFinder finder) =>
        OpenedFile.Read(stream, name, askedSheet: null, ["nodes"], new ReadLimits(), opened =>
        {
            var list = new ListFile(opened.Source, finder).Read();
            var doubts = opened.Remarks.Select(remark => $"{name}: {remark.Text}").ToList();
            if (opened.Sheet is { Alternative: not null } sheet)
            {
                doubts.Add(
                    $"{name}: the sheet {Phrase.Quote(sheet.Name)} was read, since it comes first. "
                        + "For another, name that one 'nodes'."
                );
            }

            return list with { Doubts = [.. doubts, .. list.Doubts] };
        });

    private NodeList Read()
    {
        var rows = OneList(Array.FindAll(layout.Rows, row => !StandsForNobody(row)));
        source.RequireOfFile(rows.Length > 0, "the list names no node. Give one node a line.");
        var lines = new OrderedDictionary<int, long>();
        foreach (var row in rows)
        {
            var node = Find(row) ?? throw Unknown(rows);
            if (!lines.TryAdd(node, row.Line))
            {
                var where = lines[node] == row.Line ? "twice on this line" : $"already on line {lines[node]}";
                throw source.Error(row.Line, $"the node {Phrase.Quote(finder.Label(node))} is {where}. List it once.");
            }
        }

        return new NodeList([.. lines.Keys], [.. layout.Doubts, .. LostSpaces(lines.Keys)]);
    }

    /// <summary>Our tables put no quotes round a label for its outer spaces, and those are lost on reading.</summary>
    private IEnumerable<string> LostSpaces(IEnumerable<int> nodes) =>
        from node in OrderColumn >= 0 ? nodes : []
        let twin = finder.PaddedTwin(finder.Label(node))
        where twin is not null
        select $"{source.Name}: {Phrase.Quote(finder.Label(node))} could also stand for {Phrase.Quote(twin)}. "
            + "If it does, put that label in quotes.";

    private int ColumnOf(string name) =>
        Array.FindIndex(layout.Names, given => given.Equals(name, StringComparison.OrdinalIgnoreCase));

    private int? Find(SampleRow row) =>
        OrderColumn >= 0 ? finder.FindEscaped(row[layout.Column]) : finder.Find(row[layout.Column]);

    /// <summary>chosen.csv starts with the outbreak that meets no chosen node.</summary>
    private bool StandsForNobody(SampleRow row) =>
        OrderColumn >= 0
        && Numeral.Whole(row[OrderColumn]) == 0
        && Find(row) is null
        && Numeral.IsMissing(row[layout.Column]);

    /// <summary>Our own tables hold a list for each p. The first stands for all if they name the same nodes.</summary>
    private SampleRow[] OneList(SampleRow[] rows)
    {
        var p = ColumnOf("p");
        var isOurs = p >= 0 && (ColumnOf("lambda") >= 0 || OrderColumn >= 0);
        var lists = isOurs ? rows.Where(row => row[p] != "").GroupBy(row => row[p]).ToList() : [];
        if (lists is not [var first, _, ..])
        {
            return rows;
        }

        var nodes = first.Select(row => row[layout.Column]).ToHashSet();
        return lists.Find(list => !nodes.SetEquals(list.Select(row => row[layout.Column]))) is { } other
            ? throw ListsDiffer(first.First(), other.First())
            : Array.FindAll(rows, row => row[p] == first.Key || row[p] == "");
    }

    private InvalidInputException ListsDiffer(SampleRow one, SampleRow other)
    {
        var lambda = ColumnOf("lambda");
        var hasLambda = lambda >= 0 && one[lambda] != other[lambda];
        var (symbol, column) = hasLambda ? ("λ", lambda) : ("p", ColumnOf("p"));
        var areAlikeRounded = Rounded(one[column]) == Rounded(other[column]);
        string At(SampleRow row) => $"{symbol} = {(areAlikeRounded ? row[column] : Rounded(row[column]))}";
        return source.FileError(
            $"the table lists other nodes at {At(one)} than at {At(other)}. Keep the header and the rows of one "
                + $"{symbol}, or make the table again with one value of {(hasLambda ? "--lambda" : "--p")}."
        );
    }

    private static string Rounded(string cell) =>
        double.TryParse(cell.Replace(',', '.'), CultureInfo.InvariantCulture, out var value)
            ? value.ToString("G4", CultureInfo.InvariantCulture)
            : cell;

    private InvalidInputException Unknown(SampleRow[] rows)
    {
        var unknown = Array.FindAll(rows, row => Find(row) is null);
        var first = unknown[0];
        var cell = first[layout.Column];
        if (cell == "")
        {
            var column = layout.Column + 1;
            return source.Error(first.Line, $"there is no node in column {column}. Complete or remove the row.");
        }

        string Named(SampleRow row) => $"{Phrase.Quote(row[layout.Column])} (line {row.Line})";
        var others = unknown[1..].Take(MostNamed).Select(Named);
        var unnamed = unknown.Length - 1 - MostNamed;
        var more = unnamed > 0 ? $" and {Phrase.Number(unnamed)} more" : "";
        var also = unknown.Length > 1 ? $" Also unknown: {string.Join(", ", others)}{more}." : "";
        var remedy = Remedy(cell, mayBeHeader: layout.Names is [] && first == rows[0] && rows[^1].Line > first.Line);
        return source.Error(first.Line, $"{Phrase.Quote(cell)} is not a node of the network. {remedy}{also}");
    }

    private string Remedy(string cell, bool mayBeHeader)
    {
        if (finder.Near(cell) is { } near)
        {
            return $"Did you mean {Phrase.Quote(near)}?";
        }

        if (cell.Split([' ', '\t', ',', ';'], StringSplitOptions.RemoveEmptyEntries).Any(finder.IsNode))
        {
            return "Give one node a line, or a table whose column of nodes is headed 'node'.";
        }

        var header = mayBeHeader ? " If this is a header, change it to 'node'." : "";
        return $"Spell the labels as the network's file does, as in {Phrase.Quote(finder.Label(0))}.{header}";
    }
}
