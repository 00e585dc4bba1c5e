using Spectre.Console;
using Spreaders.Core;

namespace Spreaders.Client.Terminal;

/// <summary>Sentences and tables on standard output, fitted to the terminal.</summary>
internal sealed class Screen
{
    private readonly IAnsiConsole console = AnsiConsole.Create(
        new AnsiConsoleSettings
        {
            Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        }
    );

    // Nothing is wrapped in a file, so that a search finds whole sentences.
    public Screen() => console.Profile.Width = Console.IsOutputRedirected || Width < 20 ? 4096 : Width;

    public int Width => console.Profile.Width;

    public void Line(string text = "") => Write(text, null);

    public void Heading(string text) => Write(text, new Style(decoration: Decoration.Bold));

    public void Warn(string text) => Write($"Warning: {text}", new Style(Color.Yellow));

    /// <summary>Numbers are set to the right, and the columns of text to the left.</summary>
    public void Table(string[] headers, IEnumerable<string[]> rows, int[] textColumns)
    {
        var table = new Table().Border(TableBorder.None);
        foreach (var (column, header) in headers.Index())
        {
            table.AddColumn(
                new TableColumn(new Text(header))
                {
                    Alignment = textColumns.Contains(column) ? Justify.Left : Justify.Right,
                    Padding = new Padding(0, 0, 2, 0),
                }
            );
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(cell)));
        }

        console.Write(table);
    }

    private void Write(string text, Style? style)
    {
        console.Write(new Text(SafeText.Of(text), style));
        console.WriteLine();
    }
}
