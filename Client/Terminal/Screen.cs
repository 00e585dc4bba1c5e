using Spectre.Console;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core;

namespace Spreaders.Client.Terminal;

/// <summary>Sentences and tables on standard output, fitted to the terminal.</summary>
internal sealed class Screen
{
    /// <summary>The width of a table's columns of numbers, which labels must leave free.</summary>
    private const int WidthOfNumbers = 64;

    private readonly IAnsiConsole console = AnsiConsole.Create(
        new AnsiConsoleSettings
        {
            Ansi = Console.IsOutputRedirected ? AnsiSupport.No : AnsiSupport.Detect,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        }
    );

    // Spectre would break a cell within a number, so it gets only what is already fitted, and room to spare.
    public Screen() => console.Profile.Width = 1 << 16;

    public int Width { get; } = TerminalLayout.WidthOf(Console.IsOutputRedirected);

    /// <summary>The room for a node's label in a table.</summary>
    public int LabelLength => Math.Clamp(Width - WidthOfNumbers, 16, 60);

    public void Line(string text = "") => Line("", text);

    /// <summary>A text after a prefix, with its further lines indented as far.</summary>
    public void Line(string prefix, string text, Style? style = null)
    {
        foreach (var (number, line) in TerminalLayout.Lines(SafeText.Of(text), Width - prefix.Length).Index())
        {
            console.Write(new Text((number == 0 ? prefix : new string(' ', prefix.Length)) + line, style));
            console.WriteLine();
        }
    }

    public void Heading(string text) => Line("", text, new Style(decoration: Decoration.Bold));

    public void Warn(string text) => Line("", $"Warning: {text}", new Style(Color.Yellow));

    /// <summary>A command for the user to copy.</summary>
    public void Command(string command) =>
        Console.WriteLine(TerminalLayout.Command($"  {SafeText.Of(command)}", Width));

    /// <summary>A command that makes a study again, with what else it needs.</summary>
    public void Rerun(string command, StudyRecord study)
    {
        Command(command);
        if (NextStepText.Piping(study) is { } piping)
        {
            Line(piping);
        }
    }

    /// <summary>Names those of a folder's files that exist and are meant for its user.</summary>
    public void Files(string folder, IEnumerable<string> files)
    {
        var written = files.Except([ResultFolder.Drawing]).Where(file => File.Exists(Path.Combine(folder, file)));
        Line($"Files in {folder}: {string.Join(", ", written)}");
    }

    public void Table(TextTable table) => Table(table.Header, table.Rows, table.TextColumns);

    /// <summary>Numbers are set to the right, and the columns of text to the left.</summary>
    public void Table(string[] headers, IEnumerable<string[]> rows, int[] textColumns)
    {
        string[][] cells = [headers, .. rows];
        foreach (var (number, block) in TerminalLayout.Blocks(cells, Width).Index())
        {
            var table = new Table().Border(TableBorder.None);
            foreach (var column in block)
            {
                var alignment = textColumns.Contains(column) ? Justify.Left : Justify.Right;
                var gap = new Padding(0, 0, TerminalLayout.ColumnGap, 0);
                table.AddColumn(new TableColumn(new Text(headers[column])) { Alignment = alignment, Padding = gap });
            }

            foreach (var row in cells.Skip(1))
            {
                table.AddRow(block.Select(column => new Text(row[column])));
            }

            if (number > 0)
            {
                Line();
            }

            console.Write(table);
        }
    }
}
