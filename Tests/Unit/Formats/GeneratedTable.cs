namespace Spreaders.Tests.Unit.Formats;

/// <summary>An edge list among times, indices, weights and kinds, whose node columns are known.</summary>
/// <param name="Text">The file. It has no header, or one in words that the reader does not know.</param>
/// <param name="Ends">The node columns, as --columns takes them.</param>
/// <param name="HasOnePool">Whether the two ends draw on the same ids. Hubs and two modes do not.</param>
internal sealed record GeneratedTable(string Text, string Ends, bool HasOnePool)
{
    private static readonly string[] Words = ["wie", "tijd", "soort", "maat", "bron", "duur"];

    public static GeneratedTable Of(int seed, int rows)
    {
        var random = new Random(seed);
        var shape = random.Next(5);
        var edges = Edges(random, shape, rows);
        var (prefix, first, step) = Pick(random, ("", 0, 1), ("", 1, 1), ("", 1000, 7), ("p", 1, 1));
        var (top, rowsATime) = (Pick(random, 3, 10, 100), Pick(random, 2, 10));
        Func<int, string>[] times =
        [
            row => $"{row}",
            row => $"{31_220 + 20 * (row / rowsATime) + 20 * row}",
            row => $"{1_500_000_000 + 977 * row}",
            row => $"2024-03-{1 + 28 * row / rows:00}",
            row => $"{row}.25",
        ];
        Func<int, string>[] extras =
        [
            _ => $"{1 + random.Next(top)}",
            _ => $"{random.Next(top)}.5",
            _ => Pick(random, "home", "work", "school"),
            row => $"{1 + row / rowsATime}",
            times[2],
        ];
        Func<int, string>[] lead = random.Next(2) == 0 ? [] : [Pick(random, times)];
        Func<int, string>[] columns =
        [
            .. lead,
            row => $"{prefix}{first + step * edges[row].From}",
            row => $"{prefix}{first + step * edges[row].To}",
            .. random.GetItems(extras, random.Next(1, 3)),
        ];
        var lines = Enumerable.Range(0, rows).Select(row => string.Join(',', columns.Select(cell => cell(row))));
        var hasHeader = prefix == "" && random.Next(3) == 0;
        return new(
            string.Join('\n', hasHeader ? lines.Prepend(string.Join(',', Words.Take(columns.Length))) : lines),
            $"{lead.Length + 1},{lead.Length + 2}",
            HasOnePool: shape < 3
        );
    }

    /// <summary>A log, a sorted list, a tree, hubs with their spokes, or two modes.</summary>
    private static (int From, int To)[] Edges(Random random, int shape, int rows)
    {
        var nodes = 3 + rows / Pick(random, 1, 3, 8);
        var edges = Enumerable
            .Range(0, rows)
            .Select(row => (Row: row, One: random.Next(nodes)))
            .Select(draw =>
                shape switch
                {
                    2 => (random.Next(draw.Row + 1), draw.Row + 1),
                    3 => (random.Next(3), draw.Row + 3),
                    4 => (draw.One, nodes + random.Next(nodes)),
                    _ => (draw.One, (draw.One + random.Next(1, nodes)) % nodes),
                }
            );
        return [.. shape == 1 ? edges.Order() : edges];
    }

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
