using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>What a UCINET DL file declares before "DATA:".</summary>
internal sealed class DlHeader(TextSource source, DlTokens tokens)
{
    // The list of labels that words are being added to, if any.
    private List<string>? openList;

    public long Rows { get; private set; } = -1;

    public long Columns { get; private set; } = -1;

    /// <summary>Whether the sizes were given as NR and NC.</summary>
    public bool IsRectangular { get; private set; }

    public long Matrices { get; private set; } = 1;

    /// <summary>In lower case, such as "fullmatrix".</summary>
    public string Format { get; private set; } = "fullmatrix";

    public bool HasDiagonal { get; private set; } = true;

    public List<string> RowLabels { get; } = [];

    public List<string> ColumnLabels { get; } = [];

    public bool EmbedsRowLabels { get; private set; }

    public bool EmbedsColumnLabels { get; private set; }

    public void Read()
    {
        const string Truncated = "the file ends before DATA:. Download it again, or put the data in the same file.";
        var isDl = Key(tokens.Next()) == "dl";
        source.Require(isDl, "expected DL. Start the file with it, or name another format with --format.");
        for (var word = tokens.Next(Truncated); !IsDataMark(word); word = tokens.Next(Truncated))
        {
            if (!TakeLabelPhrase(word) && !TakeSetting(word))
            {
                var labels = openList
                    ?? throw source.Error($"{Phrase.Quote(word)} is no DL keyword. Correct or remove it.");
                labels.Add(word);
            }
        }

        var hasSize = Rows >= 0 && Columns >= 0;
        source.Require(hasSize, "the number of nodes is missing. Write N=, or NR= and NC=, before DATA:.");
    }

    private static string? Key(string? word) => word?.TrimEnd(':').ToLowerInvariant();

    // A label may be "data", so among labels the keyword needs its colon.
    private bool IsDataMark(string word) => Key(word) == "data" && (TakeColon(word) || openList is null);

    private bool TakeColon(string word) => word.EndsWith(':') || (tokens.Following == ":" && tokens.Next() == ":");

    /// <summary>Takes "[ROW|COLUMN|MATRIX|LEVEL] LABELS [EMBEDDED]" if the word starts it.</summary>
    private bool TakeLabelPhrase(string word)
    {
        var side = Key(word) is "row" or "col" or "column" or "matrix" or "level" ? Key(word) : null;
        if (Key(side is null ? word : tokens.Following) != "labels")
        {
            return false;
        }

        TakeColon(side is null ? word : tokens.Next()!);
        if (Key(tokens.Following) == "embedded")
        {
            TakeColon(tokens.Next()!);
            EmbedsRowLabels |= side is null or "row";
            EmbedsColumnLabels |= side is null or "col" or "column";
            openList = null;
        }
        else
        {
            openList = side is null or "row" ? RowLabels : side is "col" or "column" ? ColumnLabels : [];
        }

        return true;
    }

    private bool TakeSetting(string word)
    {
        // Sizes stand before the labels, any of which may be "N".
        var key = Key(word);
        switch (key)
        {
            case "n" or "nr" or "nc" when openList is null:
                var count = Count(word);
                Rows = key == "nc" ? Rows : count;
                Columns = key == "nr" ? Columns : count;
                IsRectangular |= key != "n";
                return true;
            case "nm" when openList is null:
                Matrices = Count(word);
                return true;
            case "format" when openList is null || Layout(tokens.Following) is not null:
                var name = tokens.Next();
                Format = Layout(name) ?? throw source.Error(
                    $"the DL format {Phrase.Quote(name)} cannot be read. Export it as fullmatrix or edgelist1."
                );
                return true;
            case "diagonal" when Key(tokens.Following) is "present" or "absent":
                HasDiagonal = Key(tokens.Next()) == "present";
                return true;
            default:
                return false;
        }
    }

    private static string? Layout(string? name) =>
        Key(name) switch
        {
            "fullmatrix" or "fm" => "fullmatrix",
            "upperhalf" or "uh" => "upperhalf",
            "lowerhalf" or "lh" => "lowerhalf",
            "edgelist1" or "edgelist" or "el1" => "edgelist1",
            "edgelist2" or "el2" => "edgelist2",
            "nodelist1" or "nodelist" or "nl1" => "nodelist1",
            "nodelist2" or "nl2" => "nodelist2",
            _ => null,
        };

    private long Count(string key) =>
        Numeral.Natural(tokens.Next()) ?? throw source.Error($"{key} has no count. Write a whole number after it.");
}
