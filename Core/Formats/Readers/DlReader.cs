using System.Globalization;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>UCINET's DL: a full or half matrix, an edge list or node lists, with one mode or two.</summary>
/// <remarks>Nodes go by number until the file ends: rows from 1, and the columns of a second mode after them.</remarks>
internal sealed class DlReader
{
    private readonly Reading reading;
    private readonly TextSource source;
    private readonly DlTokens tokens;
    private readonly DlHeader header;
    private readonly Mode rows;
    private readonly Mode columns;

    private DlReader(Reading reading)
    {
        this.reading = reading;
        source = reading.Source;
        tokens = new DlTokens(source);
        header = new DlHeader(source, tokens);
        header.Read();
        reading.CheckDeclared(Math.Max(header.Rows, header.Columns));
        var down = header.RowLabels;
        var across = header.ColumnLabels;
        var areBothListed = down.Count > 0 && across.Count > 0;
        var isTwoMode = areBothListed
            ? !down.SequenceEqual(across, StringComparer.OrdinalIgnoreCase)
            : header.Format.EndsWith('2') || (header.IsRectangular && !header.Format.EndsWith('1'));
        if (header.Rows != header.Columns && !isTwoMode)
        {
            throw source.Fault("NR and NC differ, but the format or the labels have one mode. Correct them.");
        }

        rows = new Mode(source, header.Rows, 0, isTwoMode || down.Count > 0 ? down : across);
        columns = isTwoMode ? new Mode(source, header.Columns, header.Rows, across) : rows;
    }

    private bool IsTwoMode => rows != columns;

    // DL has no mark of direction, except that half a matrix is symmetric.
    private bool? IsDirected => IsTwoMode || header.Format is "upperhalf" or "lowerhalf" ? false : null;

    public static Interpretation Read(Reading reading) => new DlReader(reading).ReadData();

    private Interpretation ReadData()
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
            reading.Doubt($"Only the first of {header.Matrices} matrices was read; for another, export it alone.");
        }

        if (IsTwoMode && header.Rows == header.Columns && !header.Format.EndsWith('2'))
        {
            reading.Doubt("Rows and columns were taken for different nodes; if not, write N= and one list of labels.");
        }

        // Nodes with no edge are added last, so a false count takes no memory before a refusal.
        if (reading.Builder.AddedEdges > 0)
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
            var from = reading.Node(rows.Id(first, IsTwoMode ? header.EmbedsRowLabels : isEmbedded));
            while (!tokens.AtLineEnd)
            {
                var to = reading.Node(columns.Id(tokens.Next()!, embedsTargets));
                reading.Edge(from, to, header.Format.StartsWith('e') ? Value() : null, IsDirected);
            }
        }

        if (header.Matrices == 1 && tokens.Next() is not (null or "!"))
        {
            throw source.Fault("a second network follows the '!'. Remove it, or declare it with NM=.");
        }
    }

    private double? Value()
    {
        if (tokens.AtLineEnd)
        {
            return reading.Weighing.Default();
        }

        var value = tokens.Next()!;
        return tokens.AtLineEnd && Numeral.Real(value) is not null
            ? reading.Weighing.Read(value)
            : throw source.Fault(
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
                if ((column != row || header.HasDiagonal) && Cell(Word()) is not 0 and var value)
                {
                    var to = header.EmbedsColumnLabels ? order[column] : columns.Offset + column + 1;
                    reading.Cell(reading.Node(from), reading.Node(to), value, IsDirected);
                }
            }
        }

        if (header.Matrices == 1 && tokens.Next() is not (null or "!"))
        {
            throw source.Fault("the matrix has more cells than declared. Correct N, NM or the format.");
        }
    }

    private string Word() =>
        tokens.Next() ?? throw source.Fault("the matrix ends early. Download the file again, or correct N.");

    private double Cell(string word) =>
        Numeral.Real(word) is { } value ? reading.Weighing.Cell(word, value)
        : word == "." || Numeral.IsMissing(word) ? 0
        : throw source.Fault($"the cell {Phrase.Quote(word)} is not a number. Correct it, or declare LABELS EMBEDDED.");

    private void NameNodes()
    {
        var nodes = new DeclaredNodes(reading);
        (Mode, string)[] modes = IsTwoMode ? [(rows, "row:"), (columns, "column:")] : [(rows, "")];
        foreach (var (mode, side) in modes)
        {
            for (var place = 0; place < mode.Count; place++)
            {
                var label = mode.Labels.ElementAtOrDefault(place) ?? (place + 1).ToString(CultureInfo.InvariantCulture);
                var handle = reading.Node(mode.Offset + place + 1);
                nodes.Label(handle, IsTwoMode || mode.Labels.Count > 0 ? side + label : null);
            }

            if (mode.Labels.Count > 0 && mode.Count - mode.Labels.Count is > 0 and var unnamed)
            {
                reading.Remark($"Numbered {Wording.Count(unnamed, "node")} that the file counts but never names.");
            }
        }

        nodes.Finish();
    }

    /// <summary>The rows or the columns. UCINET compares labels without regard to case.</summary>
    private sealed class Mode
    {
        private readonly TextSource source;
        private readonly Dictionary<string, int> places = new(StringComparer.OrdinalIgnoreCase);

        public Mode(TextSource source, long count, long offset, List<string> labels)
        {
            this.source = source;
            Count = count;
            Offset = offset;
            Labels = labels;
            if (labels.Count > 0 && labels.Count != count)
            {
                throw source.Fault(
                    $"{Wording.Count(labels.Count, "label")} for {Wording.Count(count, "node")}. "
                        + "Quote labels that hold spaces, or correct the count."
                );
            }

            foreach (var (place, label) in labels.Index())
            {
                places.TryAdd(label, place);
            }
        }

        public long Count { get; }

        public long Offset { get; }

        public List<string> Labels { get; }

        public long Id(string word, bool isLabel)
        {
            if (!isLabel)
            {
                return Numeral.Natural(word) is >= 1 and var number && number <= Count
                    ? Offset + number
                    : throw source.Fault(
                        $"expected a node from 1 to {Count}, not {Phrase.Quote(word)}. "
                            + "Correct it or the count, or declare LABELS EMBEDDED."
                    );
            }

            if (places.TryAdd(word, Labels.Count))
            {
                Labels.Add(word);
            }

            return Labels.Count <= Count
                ? Offset + places[word] + 1
                : throw source.Fault(
                    $"{Phrase.Quote(word)} is one label more than the {Count} declared. Correct either."
                );
        }
    }
}
