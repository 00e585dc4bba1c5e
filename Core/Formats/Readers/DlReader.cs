using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>UCINET's DL: a full or half matrix, an edge list or node lists, with one mode or two.</summary>
/// <remarks>Nodes go by number until the file ends: rows from 1, and the columns of a second mode after them.</remarks>
internal sealed class DlReader
{
    private readonly NetworkImport import;
    private readonly TextSource source;
    private readonly DlTokens tokens;
    private readonly DlHeader header;
    private readonly Mode rows;
    private readonly Mode columns;

    public DlReader(NetworkImport import)
    {
        this.import = import;
        source = import.Source;
        tokens = new DlTokens(source);
        header = new DlHeader(source, tokens);
        header.Read();
        import.CheckDeclared(Math.Max(header.Rows, header.Columns));
        var down = header.RowLabels;
        var across = header.ColumnLabels;
        var areBothListed = down.Count > 0 && across.Count > 0;
        var isTwoMode = areBothListed
            ? !down.SequenceEqual(across, StringComparer.OrdinalIgnoreCase)
            : header.Format.EndsWith('2') || (header.IsRectangular && !header.Format.EndsWith('1'));
        source.Require(
            isTwoMode || header.Rows == header.Columns,
            "NR and NC differ, but the format or the labels have one mode. Correct them."
        );
        rows = new Mode(source, header.Rows, 0, isTwoMode || down.Count > 0 ? down : across).Checked();
        columns = isTwoMode ? new Mode(source, header.Columns, header.Rows, across).Checked() : rows;
    }

    private bool IsTwoMode => rows != columns;

    // DL has no mark of direction, except that half a matrix is symmetric.
    private bool? IsDirected => IsTwoMode || header.Format is "upperhalf" or "lowerhalf" ? false : null;

    public DetectedFormat Read()
    {
        if (header.Format.Contains("list", StringComparison.Ordinal))
        {
            ReadLists();
        }
        else
        {
            ReadMatrix();
        }

        if (header.Matrices > 1)
        {
            import.Doubt($"Only the first of {header.Matrices} matrices was read; for another, export it alone.");
        }

        if (IsTwoMode && header.Rows == header.Columns && !header.Format.EndsWith('2'))
        {
            import.Doubt("Rows and columns were taken for different nodes; if not, write N= and one list of labels.");
        }

        // Nodes with no edge are added last, so a false count takes no memory before a refusal.
        if (import.HasEdges)
        {
            NameNodes();
        }

        return new(FormatName.Dl, $"UCINET DL ({header.Format}{(IsTwoMode ? ", two-mode" : "")})");
    }

    private void ReadLists()
    {
        var isEmbedded = header.EmbedsRowLabels || header.EmbedsColumnLabels;
        var embedsTargets = IsTwoMode ? header.EmbedsColumnLabels : isEmbedded;
        while (tokens.Next() is { } first and not "!")
        {
            var from = import.Node(rows.Id(first, IsTwoMode ? header.EmbedsRowLabels : isEmbedded));
            while (!tokens.AtLineEnd)
            {
                var to = import.Node(columns.Id(tokens.Next()!, embedsTargets));
                import.Edge(from, to, header.Format.StartsWith('e') ? Value() : null, IsDirected);
            }
        }

        RequireEnd("a second network follows the '!'. Remove it, or declare it with NM=.");
    }

    private double? Value()
    {
        if (tokens.AtLineEnd)
        {
            return import.Weights.Default();
        }

        var value = tokens.Next()!;
        return tokens.AtLineEnd && Numeral.Real(value) is not null
            ? import.Weights.Read(value)
            : throw source.Error(
                "expected two nodes and an optional number. Quote labels that hold spaces, and use a decimal point."
            );
    }

    /// <summary>Cells are counted, not lines, because long rows may wrap.</summary>
    private void ReadMatrix()
    {
        var order = new List<long>();
        while (header.EmbedsColumnLabels && order.Count < columns.Count)
        {
            order.Add(columns.Id(Word(), isLabel: true));
        }

        var skip = header.HasDiagonal ? 0 : 1;
        for (var row = 0; row < rows.Count; row++)
        {
            var from = header.EmbedsRowLabels ? rows.Id(Word(), isLabel: true) : row + 1;
            var start = header.Format == "upperhalf" ? row + skip : 0;
            var end = header.Format == "lowerhalf" ? row + 1 - skip : columns.Count;
            for (var column = start; column < end; column++)
            {
                var value = column != row || header.HasDiagonal ? Cell(Word()) : 0;
                if (value != 0)
                {
                    var to = header.EmbedsColumnLabels ? order[column] : columns.Offset + column + 1;
                    import.Cell(import.Node(from), import.Node(to), value, IsDirected);
                }
            }
        }

        RequireEnd("the matrix has more cells than declared. Correct N, NM or the format.");
    }

    private void RequireEnd(string cause) =>
        source.Require(header.Matrices != 1 || tokens.Next() is null or "!", cause);

    private string Word() => tokens.Next("the matrix ends early. Download the file again, or correct N.");

    private double Cell(string word) =>
        Numeral.Real(word) is { } value ? import.Weights.Cell(word, value)
        : word == "." || Numeral.IsMissing(word) ? 0
        : throw source.Error($"the cell {Phrase.Quote(word)} is not a number. Correct it, or declare LABELS EMBEDDED.");

    private void NameNodes()
    {
        var nodes = new DeclaredNodes(import);
        (Mode, string)[] modes = IsTwoMode ? [(rows, "row:"), (columns, "column:")] : [(rows, "")];
        foreach (var (mode, side) in modes)
        {
            for (var place = 0; place < mode.Count; place++)
            {
                var label = mode.Labels.ElementAtOrDefault(place) ?? Numeral.Spell(place + 1);
                var handle = import.Node(mode.Offset + place + 1);
                nodes.Label(handle, IsTwoMode || mode.Labels.Count > 0 ? side + label : null);
            }

            var unnamed = mode.Count - mode.Labels.Count;
            if (mode.Labels.Count > 0 && unnamed > 0)
            {
                import.Remark($"Numbered {Wording.Count(unnamed, "node")} that the file counts but never names.");
            }
        }

        nodes.Finish();
    }

    /// <summary>The rows or the columns. UCINET compares labels without regard to case.</summary>
    private sealed class Mode(TextSource source, long count, long offset, List<string> labels)
    {
        private readonly Dictionary<string, int> places = new(StringComparer.OrdinalIgnoreCase);

        public long Count => count;

        public long Offset => offset;

        public List<string> Labels => labels;

        /// <summary>Checks and indexes the labels that the header lists.</summary>
        public Mode Checked()
        {
            source.Require(
                labels.Count == 0 || labels.Count == count,
                $"{Wording.Count(labels.Count, "label")} for {Wording.Count(count, "node")}. "
                    + "Quote labels that hold spaces, or correct the count."
            );
            foreach (var (place, label) in labels.Index())
            {
                places.TryAdd(label, place);
            }

            return this;
        }

        public long Id(string word, bool isLabel)
        {
            if (!isLabel)
            {
                return offset + Numeral.Ordinal(word, count) ?? throw source.Error(
                    $"expected a node from 1 to {count}, not {Phrase.Quote(word)}. "
                        + "Correct it or the count, or declare LABELS EMBEDDED."
                );
            }

            if (places.TryAdd(word, labels.Count))
            {
                labels.Add(word);
            }

            return labels.Count <= count
                ? offset + places[word] + 1
                : throw source.Error(
                    $"{Phrase.Quote(word)} is one label more than the {count} declared. Correct either."
                );
        }
    }
}
