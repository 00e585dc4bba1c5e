using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>LGL, as igraph writes it: "# node", then a line for each neighbour, with an optional weight.</summary>
internal static class LglReader
{
    /// <summary>LGL lists a neighbour once under each head, so many repeats speak against it.</summary>
    private const int RowsPerRepeat = 10;

    /// <summary>Whether the text is LGL, and not an edge list with comments of one word.</summary>
    public static bool Fits(NetworkImport import)
    {
        var ahead = import.Source.Replay(import.Source.Peek().Text);
        var heads = new List<string>();
        var neighbours = new HashSet<string>();
        var listed = new HashSet<string>();
        var rows = 0;
        var unweighted = 0;
        var numberPairs = 0;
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
                case [[not ('#' or '%'), ..] name, .. var rest] when heads.Count > 0 && IsOptionalWeight(rest):
                    rows++;
                    unweighted += rest is [] && !HoldsSeparator(name) ? 1 : 0;
                    numberPairs += rest is [var other] && IsWhole(name) && IsWhole(other) ? 1 : 0;
                    repeats += listed.Add(name) ? 0 : 1;
                    neighbours.Add(name);
                    break;
                default:
                    return false;
            }
        }

        // Rows of one word cannot be edges. Rows of two can, so the heads must then behave like nodes.
        var headsAreNodes = neighbours.Overlaps(heads);
        var hasLglShape = heads.Count > 1 && RowsPerRepeat * repeats <= rows;
        var isUnlikeEdges = headsAreNodes || (numberPairs < rows && !neighbours.Any(HoldsSeparator));
        var fits = rows > 0 && (unweighted == rows || (hasLglShape && isUnlikeEdges));
        if (fits && unweighted == 0 && (numberPairs == rows || !headsAreNodes))
        {
            import.Doubt("The file was read as LGL. If lines with # are comments, use --format edgelist.");
        }

        return fits;
    }

    public static DetectedFormat Read(NetworkImport import)
    {
        var source = import.Source;
        var from = -1;
        while (source.TryReadLine(out var line))
        {
            switch (Words(line))
            {
                case []:
                    break;
                case ["#", var head]:
                    from = import.Node(head);
                    break;
                case [['#', _, ..] head]:
                    from = import.Node(head.AsSpan(1));
                    break;
                case [[not '#', ..] name, .. var rest] when from >= 0 && IsOptionalWeight(rest):
                    import.Edge(from, import.Node(name), rest is [] ? null : import.Weights.Read(rest[0]));
                    break;
                default:
                    throw source.Error(
                        $"{Phrase.Quote(line)} is no LGL line. Write '# node', and below it each neighbour "
                            + "with an optional weight. Names cannot hold spaces."
                    );
            }
        }

        return new(FormatName.Lgl, "LGL");
    }

    private static bool IsOptionalWeight(string[] rest) =>
        rest is [] || (rest is [var weight] && Numeral.Real(weight) is not null);

    private static bool IsWhole(string word) => Numeral.Whole(word) is not null;

    private static bool HoldsSeparator(string name) => name.AsSpan().ContainsAny(",;|");

    private static string[] Words(ReadOnlySpan<char> line) =>
        line.ToString().Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
