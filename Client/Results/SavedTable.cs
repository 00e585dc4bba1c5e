using nietras.SeparatedValues;
using Spreaders.Core;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Client.Results;

/// <summary>One of our CSV files read back, as it was written or as pandas, R or Excel saved it again.</summary>
/// <remarks>Columns go by name, so they may have moved and others may have joined them.</remarks>
internal sealed class SavedTable : IDisposable
{
    /// <summary>Allows for the rounding in the subtraction that compares a cell with a number.</summary>
    private const double Rounding = 1e-12;

    private readonly string path;
    private readonly FileStream file;
    private readonly LineEnds text;
    private readonly SepReader reader;
    private readonly int width;
    private long rowsRead;

    public SavedTable(string path)
    {
        this.path = path;
        file = File.Exists(path)
            ? File.OpenRead(path)
            : throw new InvalidInputException($"{path} is missing. Repeat the run to write it again.");
        try
        {
            var bytes = new PeekedStream(file);
            var options = new SepReaderOptions(new Sep(Separator(bytes.Head)))
            {
                HasHeader = false,
                Unescape = true,
                DisableColCountCheck = true,
            };
            text = new LineEnds(new DecodedText(bytes, path));
            reader = options.From(text);

            // Excel may put a line such as "sep=;" before the header.
            if (!Advance() || (reader.Current[0].Span is "sep=" && !Advance()))
            {
                throw Damage("it is empty");
            }

            width = reader.Current.ColCount;
            for (var column = 0; column < width; column++)
            {
                Columns.TryAdd(reader.Current[column].Span.Trim().ToString(), column);
            }
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public Dictionary<string, int> Columns { get; } = [];

    public ReadOnlySpan<char> this[int column] => reader.Current[column].Span;

    /// <summary>Throws unless the file has all its rows, and ends with a whole one.</summary>
    public static void RequireWhole(string path, long? rows)
    {
        using var table = new SavedTable(path);
        while (table.Next()) { }

        table.RequireRows(rows);
    }

    /// <summary>Whether a cell is a number, or one that was rounded to the cell's digits.</summary>
    public static bool MayBe(ReadOnlySpan<char> cell, double number)
    {
        var exponentAt = cell.IndexOfAny('e', 'E');
        var digits = exponentAt < 0 ? cell : cell[..exponentAt];
        var point = digits.IndexOfAny('.', ',');
        var decimals = point < 0 ? 0 : digits.Length - point - 1;
        var exponent = exponentAt < 0 ? 0 : Numeral.Real(cell[(exponentAt + 1)..]) ?? 0;
        var slack = Math.Pow(10, exponent - decimals) / 2 + Rounding * Math.Abs(number);
        return Numeral.Real(cell) is { } value && Math.Abs(value - number) <= slack;
    }

    public int Column(string name) => Columns.TryGetValue(name, out var column) ? column : throw Lacks(name);

    public bool Next()
    {
        if (!Advance())
        {
            return text.EndsWithOne ? false : throw CutShort();
        }

        rowsRead++;
        if (reader.Current.ColCount != width)
        {
            var line = reader.Current.LineNumberFrom;
            var cells = reader.Current.ColCount;
            throw !Advance() && !text.EndsWithOne
                ? CutShort()
                : Damage($"line {line} has {Wording.Count(cells, "cell")} where the header has {width}");
        }

        return true;
    }

    public string Label(int column) => SpreadsheetText.Unescape(this[column].ToString());

    /// <summary>NaN for an empty cell, and null for one that is no number.</summary>
    public double? TryNumber(int column) =>
        Numeral.Real(this[column]) ?? (Numeral.IsMissing(this[column].Trim()) ? double.NaN : null);

    public double Number(int column) => TryNumber(column) ?? throw NoNumber(column);

    public void RequireRows(long? expected)
    {
        if (expected is { } all && rowsRead != all)
        {
            var how = rowsRead < all ? "truncated or filtered" : "added to";
            throw Damage($"it was {how}, and has {Wording.Count(rowsRead, "row")} of the run's {Phrase.Number(all)}");
        }
    }

    public InvalidInputException Lacks(string column) => Damage($"it has no column '{column}'");

    public InvalidInputException NoNumber(int column) =>
        RowDamage($"{Phrase.Quote(this[column])} under '{Columns.First(one => one.Value == column).Key}' is no number");

    public InvalidInputException RowDamage(string cause) => Damage($"on line {reader.Current.LineNumberFrom}, {cause}");

    public static InvalidInputException Damage(string path, string cause) =>
        new($"{path} is damaged: {cause}. Restore the file, or repeat the run with --overwrite.");

    public void Dispose()
    {
        reader.Dispose();
        text.Dispose();
        file.Dispose();
    }

    /// <summary>The commonest mark in the first line, which holds names and so no decimal comma.</summary>
    private static char Separator(ReadOnlySpan<byte> head)
    {
        var line = head.ToArray().TakeWhile(letter => letter is not ((byte)'\r' or (byte)'\n'));
        return ",;\t".MaxBy(mark => line.Count(letter => letter == mark));
    }

    private InvalidInputException Damage(string cause) => Damage(path, cause);

    private InvalidInputException CutShort() => Damage("it is truncated, and ends in the middle of a row");

    /// <summary>Passes over rows with nothing in them, which spreadsheets leave.</summary>
    private bool Advance()
    {
        try
        {
            while (reader.MoveNext())
            {
                if (reader.Current.Span.ContainsAnyExcept(",;\t "))
                {
                    return true;
                }
            }

            return false;
        }
        catch (NotSupportedException)
        {
            throw Damage("a quote is never closed");
        }
    }

    /// <summary>Notes whether text ends its last line, as every writer of CSV does.</summary>
    private sealed class LineEnds(TextReader inner) : TextReader
    {
        public bool EndsWithOne { get; private set; }

        public override int Read(Span<char> buffer)
        {
            var count = inner.Read(buffer);
            EndsWithOne = count == 0 ? EndsWithOne : buffer[count - 1] is '\n' or '\r';
            return count;
        }
    }
}
