using System.Net;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>Pajek networks and projects: *Vertices, then any of *Edges, *Arcs, their lists and *Matrix.</summary>
/// <remarks>The two modes of a two-mode network share one range of ids, so only its matrix is special.</remarks>
internal sealed class PajekReader(NetworkImport import)
{
    private readonly TextSource source = import.Source;
    private readonly RowReader row = new(import.Source, RowReader.Spaces);
    private readonly DeclaredNodes nodes = new(import);
    private string section = "";
    private long vertices = -1;

    // In a two-mode network, the number of vertices of the first mode. Otherwise 0.
    private long firstMode;
    private long cells;

    private long MatrixWidth => vertices - firstMode;

    private long MatrixCells => (firstMode > 0 ? firstMode : vertices) * MatrixWidth;

    public DetectedFormat Read()
    {
        while (source.TryReadLine(out var line))
        {
            if (line.TrimStart() is ['*', .. var heading])
            {
                if (!Enter(heading.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
                {
                    import.Doubt($"Only the first network was read; another starts on line {source.Line}.");
                    break;
                }
            }
            else if (section != "other" && !RowReader.IsComment(line) && row.Split(line))
            {
                ReadRow();
            }
        }

        CheckMatrixIsFull();

        // Vertices need no lines of their own. They are added last, so a false count takes no memory before a refusal.
        if (import.HasEdges)
        {
            for (var id = 1L; id <= vertices; id++)
            {
                import.Node(id);
            }

            nodes.Finish();
        }

        return new(FormatName.Pajek, firstMode > 0 ? "Pajek, two-mode" : "Pajek");
    }

    /// <summary>Starts a section. False if it belongs to a second network.</summary>
    private bool Enter(string[] heading)
    {
        CheckMatrixIsFull();
        var name = heading.FirstOrDefault("").ToLowerInvariant();
        switch (name)
        {
            case "partition" or "vector" or "permutation" or "cluster" or "hierarchy" or "description" or "end":
            case "vertices" when section == "other":
                section = "other";
                return true;
            case "network" or "vertices" when vertices >= 0:
                return false;
            case "network":
                break;
            case "vertices":
                ReadVertexCount(heading);
                break;
            case "edges" or "arcs" or "edgeslist" or "arcslist" or "matrix":
                source.Require(vertices >= 0, $"*{heading[0]} comes before *Vertices. Add that line.");
                cells = 0;
                break;
            default:
                throw source.Error($"the section {Phrase.Quote("*" + name)} is not known. Correct or remove it.");
        }

        section = name;
        return true;
    }

    private void ReadVertexCount(string[] heading)
    {
        vertices = Numeral.Natural(heading.ElementAtOrDefault(1))
            ?? throw source.Error("*Vertices has no count. Write the number of vertices after it.");
        import.CheckDeclared(vertices);
        firstMode = Numeral.Natural(heading.ElementAtOrDefault(2)) ?? 0;
        var cause = $"the first mode has {firstMode} of only {vertices} vertices. Correct the counts.";
        source.Require(firstMode <= vertices, cause);
    }

    private void ReadRow()
    {
        switch (section)
        {
            case "vertices":
                ReadVertex();
                break;
            case "edges" or "arcs":
                import.Edge(Vertex(0), Vertex(1), Weight(), section == "arcs");
                break;
            case "edgeslist" or "arcslist":
                var from = Vertex(0);
                for (var column = 1; column < row.Count; column++)
                {
                    import.Edge(from, Vertex(column), import.Weights.Default(), section == "arcslist");
                }

                break;
            case "matrix":
                ReadMatrixCells();
                break;
            default:
                throw source.Error("expected *Vertices. Add that line, or name another format with --format.");
        }
    }

    /// <summary>The value may be left out, also before drawing parameters such as "c Blue".</summary>
    private double? Weight()
    {
        var value = row[2];
        var isParameter = row.Count > 3 && value is [var first, ..] && char.IsLetter(first);
        var isLeftOut = value.IsEmpty || (isParameter && !Numeral.IsMissing(value) && !Numeral.IsInfinite(value));
        return isLeftOut ? import.Weights.Default() : import.Weights.Read(value);
    }

    private void ReadVertex()
    {
        var known = import.Builder.NodeCount;
        var vertex = Vertex(0);
        if (vertex < known)
        {
            throw source.Error($"vertex {row[0]} is listed twice. Remove one, or add *Edges if the edges have begun.");
        }

        nodes.Label(vertex, WebUtility.HtmlDecode(row[1].ToString()));
    }

    /// <summary>Cells are counted, not lines, because long rows may wrap.</summary>
    private void ReadMatrixCells()
    {
        for (var column = 0; column < row.Count; column++, cells++)
        {
            if (cells == MatrixCells)
            {
                throw source.Error($"the matrix has more than its {MatrixCells} cells. Correct the *Vertices count.");
            }

            var value = Numeral.Real(row[column])
                ?? throw source.Error($"the cell {Phrase.Quote(row[column])} is not a number. Correct it.");
            var (down, across) = Math.DivRem(cells, MatrixWidth);
            value = import.Weights.Cell(row[column], value);
            import.Cell(import.Node(down + 1), import.Node(firstMode + across + 1), value, firstMode == 0);
        }
    }

    private void CheckMatrixIsFull() =>
        source.Require(
            section != "matrix" || cells >= MatrixCells,
            $"the matrix ends after {cells} of its {MatrixCells} cells. Download the file again."
        );

    private int Vertex(int column) =>
        Numeral.Ordinal(row[column], vertices) is { } id
            ? import.Node(id)
            : throw source.Error(
                $"expected a vertex from 1 to {vertices}, not {Phrase.Quote(row[column])}. Correct it or the count."
            );
}
