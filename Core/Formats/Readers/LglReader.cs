using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>LGL, as igraph writes it: "# node", then a line for each neighbour, with an optional weight.</summary>
internal static class LglReader
{
    /// <summary>Whether the text is LGL, and not an edge list with comments of one word.</summary>
    public static bool Fits(Reading reading)
    {
        var ahead = reading.Source.Replay(reading.Source.Peek().Text);
        var heads = new List<string>();
        var neighbours = new HashSet<string>();
        var listed = new HashSet<string>();
        var rows = 0;
        var bare = 0;
        var wholePairs = 0;
        var repeats = 0;
        while (ahead.TryReadLine(out var line))
        {
            switch (Words(line))
            {
                case []:
                    break;
                case ["#", var head]:
                    heads.Add(head);
                    listed = [head];
                    break;
                case [[not ('#' or '%'), ..] name, .. var rest]
                    when heads.Count > 0 && (rest is [] || (rest is [var weight] && Numeral.Real(weight) is not null)):
                    rows++;
                    bare += rest is [] && !HoldsSeparator(name) ? 1 : 0;
                    wholePairs +=
                        rest is [var other] && (Numeral.Whole(name), Numeral.Whole(other)) is ({ }, { }) ? 1 : 0;
                    repeats += listed.Add(name) ? 0 : 1;
                    neighbours.Add(name);
                    break;
                default:
                    return false;
            }
        }

        var headsAreNodes = neighbours.Overlaps(heads);
        var mayBeLgl = heads.Count > 1 && 10 * repeats <= rows && (headsAreNodes || wholePairs < rows);
        var fits = rows > 0 && (bare == rows || (mayBeLgl && (headsAreNodes || !neighbours.Any(HoldsSeparator))));
        if (fits && bare == 0 && (wholePairs == rows || !headsAreNodes))
        {
            reading.Doubt("The file was read as LGL. If lines with # are comments, use --format edgelist.");
        }

        return fits;
    }

    public static Interpretation Read(Reading reading)
    {
        var source = reading.Source;
        var from = -1;
        while (source.TryReadLine(out var line))
        {
            switch (Words(line))
            {
                case []:
                    break;
                case ["#", var head]:
                    from = reading.Node(head);
                    break;
                case [['#', _, ..] head]:
                    from = reading.Node(head.AsSpan(1));
                    break;
                case [[not '#', ..] name] when from >= 0:
                    reading.Edge(from, reading.Node(name));
                    break;
                case [[not '#', ..] name, var weight] when from >= 0 && Numeral.Real(weight) is not null:
                    reading.Edge(from, reading.Node(name), reading.Weighing.Read(weight));
                    break;
                default:
                    throw source.Fault(
                        $"{Phrase.Quote(line)} is no LGL line. Write '# node', and below it each neighbour "
                            + "with an optional weight. Names cannot hold spaces."
                    );
            }
        }

        return new(FormatName.Lgl, "LGL");
    }

    private static bool HoldsSeparator(string name) => name.AsSpan().ContainsAny(",;|");

    private static string[] Words(ReadOnlySpan<char> line) =>
        line.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
