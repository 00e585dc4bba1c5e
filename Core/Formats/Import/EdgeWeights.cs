using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Import;

/// <summary>Parses and checks a file's weights, and records where they came from.</summary>
internal sealed class EdgeWeights(TextSource source, ReadSettings settings)
{
    /// <summary>Keeps the message that lists other numeric columns short.</summary>
    private const int MostCandidates = 6;

    private readonly List<string> candidates = [];
    private readonly DecimalMarks marks = new();
    private long? firstLineWithout;
    private long defaults;

    /// <summary>Whether weights are read and checked, if only to drop the weak edges.</summary>
    public bool AreRead { get; } = settings.Weighted || settings.Weight is not null || settings.MinWeight is not null;

    /// <summary>Whether the network that is handed back has them.</summary>
    public bool AreKept { get; } = settings.Weighted || settings.Weight is not null;

    /// <summary>Whether the user asked for 1 a row, whatever numbers the rows hold.</summary>
    public bool CountsRows { get; set; }

    /// <summary>Whether the file looks as if saved where the comma is the decimal mark.</summary>
    public bool ExpectsComma { get; set; }

    /// <summary>The column or attribute that the user named.</summary>
    public string? Request { get; } = (settings.Weight ?? settings.MinWeightColumn)?.Trim();

    /// <summary>The option with which the user named it, for a message.</summary>
    public string RequestOption => Option(Phrase.Quote(Request));

    /// <summary>The column or attribute that holds the weights: as --weight takes it, and in words.</summary>
    public (string Name, string Words)? Origin { get; set; }

    /// <summary>Whether any checked weight came from the file. Otherwise each row counts 1.</summary>
    public bool AreListed { get; private set; }

    public string Describe() =>
        AreListed ? $"weighted{(Origin is null ? "" : " by ")}{Origin?.Words}"
        : "weighted 1 for each time an edge is listed";

    /// <summary>Whether an edge's attribute is the one named by the user, or else "weight".</summary>
    public bool IsWanted(string? attribute) =>
        (Request ?? "weight").Equals(attribute, StringComparison.OrdinalIgnoreCase);

    /// <summary>The option that picks a column or attribute without changing whether the run is weighted.</summary>
    public string Option(string column) =>
        AreRead && !AreKept
            ? FormattableString.Invariant($"--min-weight {column}={settings.MinWeight}")
            : $"--weight {column}";

    /// <summary>Refuses a named column of weights, in a format that has no columns or attributes.</summary>
    public void RefuseRequest(string format)
    {
        var remedy = settings.Weight is null ? "Give --min-weight a number alone" : "Use --weighted, not --weight";
        source.RequireOfFile(Request is null, $"the format {format} has no column of weights. {remedy}.");
    }

    public void UseAttribute(string name) => Origin ??= (name, $"the attribute {Phrase.Quote(name)}");

    /// <summary>Notes a numeric column or attribute that was passed over, as --weight would take it.</summary>
    public void AddCandidate(string name)
    {
        if (candidates.Count < MostCandidates && !candidates.Contains(name))
        {
            candidates.Add(name);
        }
    }

    /// <summary>The value of a declared weight. Unless weights are read, bad text is no error and gives null.</summary>
    public double? Read(ReadOnlySpan<char> text) => AreRead ? Checked(text, source.Line) : Numeral.Real(text);

    /// <summary>The value of a weight, which must be a number of 0 or more with the file's one decimal mark.</summary>
    public double Checked(ReadOnlySpan<char> text, long line)
    {
        if (Numeral.Real(text) is not (>= 0 and var weight))
        {
            throw BadWeight(text, line);
        }

        marks.Add(text, line);
        AreListed = true;
        return marks.AreMixed ? throw MixedMarks(text, line) : weight;
    }

    /// <summary>Checks a matrix's cell that the reader has parsed, if weights are read. TRUE stands for 1.</summary>
    public double Cell(ReadOnlySpan<char> text, double value) =>
        AreRead && value != 0 ? Checked(value == 1 && char.IsLetter(text[0]) ? "1" : text, source.Line) : value;

    /// <summary>The weight of an edge that lists none, in a format which says that this means 1.</summary>
    public double? Default()
    {
        defaults++;
        return AreRead ? 1 : null;
    }

    /// <summary>The weight of an edge that lists none, in other formats. It is an error if others list one.</summary>
    public double Absent()
    {
        firstLineWithout ??= source.Line;
        return 1;
    }

    /// <summary>Makes the checks that need the whole file, and returns what the user should be told.</summary>
    public string? Finish()
    {
        var choices = Option(Phrase.Choices(candidates));
        if (!AreListed)
        {
            var remedy = candidates.Count > 0 ? $"Give {choices}" : $"Check {RequestOption}";
            var cause = $"no edge has a weight called {Phrase.Quote(Request)}. {remedy}.";
            source.RequireOfFile(Request is null || CountsRows, cause);
            return candidates is []
                ? null
                : $"Passed over numbers that are not clearly weights; to use some, give {choices}.";
        }

        if (firstLineWithout is { } line)
        {
            throw source.Error(line, "the weight is missing, though other edges have one. Give it one.");
        }

        return defaults == 0
            ? null
            : $"Gave {Wording.Count(defaults, "edge")} with no weight the format's default of 1.";
    }

    /// <summary>If every mark could group thousands, refuses the file or says that decimals were assumed.</summary>
    public string? DoubtAboutMarks()
    {
        if (marks.AreSurelyDecimal || (marks.FirstWithComma ?? marks.FirstWithPoint) is not var (text, line))
        {
            return null;
        }

        if (text.Contains(',') || (ExpectsComma && marks.HasWholeNumbers))
        {
            var asDecimal = text.Replace(',', '.');
            throw source.Error(
                line,
                $"the weight {Phrase.Quote(text)} could be {asDecimal} or {asDecimal.Replace(".", "")}. "
                    + $"If it is a decimal, write {text}0; otherwise remove every thousands separator."
            );
        }

        return ExpectsComma || marks.HasWholeNumbers
            ? $"The weight {Phrase.Quote(text)} on line {line} was taken for a decimal; "
                + "if its point groups thousands, remove every such point."
            : null;
    }

    private InvalidInputException MixedMarks(ReadOnlySpan<char> text, long line)
    {
        var earlier = (text.Contains(',') ? marks.FirstWithPoint : marks.FirstWithComma)!.Value;
        return source.Error(
            line,
            $"the weight {Phrase.Quote(text)} has another decimal mark than {Phrase.Quote(earlier.Text)} "
                + $"on line {earlier.Line}. Use one decimal mark, and no thousands separator."
        );
    }

    private InvalidInputException BadWeight(ReadOnlySpan<char> text, long line)
    {
        var weight = text.IsEmpty ? "the weight" : $"the weight {Phrase.Quote(text)}";
        var fault =
            Numeral.IsMissing(text) ? "missing"
            : Numeral.Real(text) < 0 ? "negative"
            : Numeral.IsInfinite(text) ? "infinite"
            : "not a plain number";
        var place = Origin is var (_, words) ? $" in {words}" : "";
        return source.Error(line, $"{weight}{place} is {fault}. Write a number such as 2 or 0.5, or 0 for no edge.");
    }
}
