using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>A file's weights: checks each if they are kept, and gives an account of where they came from.</summary>
internal sealed class Weighing(TextSource source, EdgeRules rules)
{
    private const int MostOffers = 6;

    private readonly List<string> offers = [];
    private long firstWithout = -1;
    private bool anyWith;
    private long defaults;

    /// <summary>Whether weights are read and checked, if only to drop the weak edges.</summary>
    public bool IsOn { get; } = rules.Weighted || rules.Weight is not null || rules.MinWeight is not null;

    /// <summary>Whether the network that is handed back has them.</summary>
    public bool AreKept { get; } = rules.Weighted || rules.Weight is not null;

    /// <summary>Whether the user asked for 1 a row, whatever numbers the rows hold.</summary>
    public bool CountsRows { get; set; }

    /// <summary>The column or attribute that the user named.</summary>
    public string? Request { get; } = (rules.Weight ?? rules.MinWeightColumn)?.Trim();

    /// <summary>The user's request, for a message.</summary>
    public string Asked => Option(Phrase.Quote(Request));

    public DecimalMarks Marks { get; } = new(source);

    /// <summary>The column or attribute that holds the weights: as --weight takes it, and in words.</summary>
    public (string Name, string Words)? Origin { get; set; }

    /// <summary>Whether any kept weight came from the file. Otherwise each row counts 1.</summary>
    public bool AreListed => anyWith;

    /// <summary>Whether an edge's attribute is the one named by the user, or else "weight".</summary>
    public bool IsWanted(string? attribute) =>
        (Request ?? "weight").Equals(attribute, StringComparison.OrdinalIgnoreCase);

    /// <summary>The option that picks a column or attribute, and leaves the run as weighted as it is.</summary>
    public string Option(string column) =>
        IsOn && !AreKept
            ? FormattableString.Invariant($"--min-weight {column}={rules.MinWeight}")
            : $"--weight {column}";

    /// <summary>For a format that has no columns or attributes to choose from.</summary>
    public void RefuseRequest(string format)
    {
        if (Request is not null)
        {
            var remedy = rules.Weight is null ? "Give --min-weight a number alone" : "Use --weighted, not --weight";
            throw source.Fault(0, $"the format {format} has no column of weights. {remedy}.");
        }
    }

    public void UseAttribute(string name) => Origin ??= (name, $"the attribute {Phrase.Quote(name)}");

    /// <summary>Notes a numeric column or attribute that was passed over, as --weight would take it.</summary>
    public void Offer(string name)
    {
        if (offers.Count < MostOffers && !offers.Contains(name))
        {
            offers.Add(name);
        }
    }

    /// <summary>The value of a declared weight. One that is not kept may be anything, and is then null.</summary>
    public double? Read(ReadOnlySpan<char> text) => IsOn ? Checked(text, source.Line) : Numeral.Real(text);

    /// <summary>The value of a weight that is kept.</summary>
    public double Checked(ReadOnlySpan<char> text, long line)
    {
        if (Numeral.Real(text) is not (>= 0 and var weight))
        {
            throw Refusal(text, line);
        }

        Marks.Note(text, line);
        anyWith = true;
        return weight;
    }

    /// <summary>The value of a matrix's cell that the reader has parsed, checked if it is kept.</summary>
    public double Cell(ReadOnlySpan<char> text, double value) =>
        IsOn && value != 0 ? Checked(value == 1 && char.IsLetter(text[0]) ? "1" : text, source.Line) : value;

    /// <summary>The weight of an edge that lists none, in a format which says that this means 1.</summary>
    public double? Default()
    {
        defaults++;
        return IsOn ? 1 : null;
    }

    /// <summary>An edge with no weight counts 1, but only in a file where none has a weight.</summary>
    public double Absent()
    {
        firstWithout = firstWithout < 0 ? source.Line : firstWithout;
        return 1;
    }

    /// <summary>Makes the checks that need the whole file, and returns what the user should be told.</summary>
    public IEnumerable<string> Finish()
    {
        var choices = string.Join(" or ", offers.Select(name => Phrase.Quote(name)));
        if (Request is not null && !anyWith && !CountsRows)
        {
            var remedy = offers.Count > 0 ? $"Give {Option(choices)}" : $"Check {Asked}";
            throw source.Fault(0, $"no edge has a weight called {Phrase.Quote(Request)}. {remedy}.");
        }

        if (anyWith && firstWithout >= 0)
        {
            throw source.Fault(firstWithout, "the weight is missing, though other edges have one. Give it one.");
        }

        if (anyWith && defaults > 0)
        {
            yield return $"Gave {Wording.Count(defaults, "edge")} with no weight the format's default of 1.";
        }

        if (!anyWith && offers.Count > 0)
        {
            yield return $"Passed over numbers that are not clearly weights; to use some, give {Option(choices)}.";
        }
    }

    private InvalidInputException Refusal(ReadOnlySpan<char> text, long line)
    {
        var weight = text.IsEmpty ? "the weight" : $"the weight {Phrase.Quote(text)}";
        var fault =
            Numeral.IsMissing(text) ? "missing"
            : Numeral.Real(text) < 0 ? "negative"
            : Numeral.IsInfinite(text) ? "infinite"
            : "not a plain number";
        var place = Origin is var (_, words) ? $" in {words}" : "";
        return source.Fault(line, $"{weight}{place} is {fault}. Write a number such as 2 or 0.5, or 0 for no edge.");
    }
}
