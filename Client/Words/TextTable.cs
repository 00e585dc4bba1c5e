namespace Spreaders.Client.Words;

/// <summary>A table for the terminal or a page. Each column is a function from a row's number to its cell.</summary>
internal sealed class TextTable(int rows)
{
    private readonly List<(string Name, Func<int, string> Cell, bool IsText)> columns = [];

    public string[] Header => [.. columns.Select(column => column.Name)];

    public IEnumerable<string[]> Rows =>
        Enumerable.Range(0, rows).Select(row => columns.Select(column => column.Cell(row)).ToArray());

    /// <summary>The columns that hold the user's text, which is set to the left.</summary>
    public int[] TextColumns => [.. Enumerable.Range(0, columns.Count).Where(at => columns[at].IsText)];

    public TextTable Add(string name, Func<int, string> cell, bool isText = false)
    {
        columns.Add((name, cell, isText));
        return this;
    }
}
