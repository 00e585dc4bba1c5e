namespace Spreaders.Core.Formats;

/// <summary>What the user says of how to read a network file. The reader works out what is left unsaid.</summary>
public sealed record ReadSettings
{
    /// <summary>The name of the format.</summary>
    public string? Format { get; init; }

    /// <summary>The two node columns, as numbers from 1 or header names: "2,3".</summary>
    public string? Columns { get; init; }

    /// <summary>Whether a row "a b" lets a infect b, and not the reverse. Edges declared undirected stay so.</summary>
    public bool Directed { get; init; }

    /// <summary>Whether edges keep the declared weight, or a lone numeric column, or else count 1 a row.</summary>
    public bool Weighted { get; init; }

    /// <summary>The column of weights, as a number from 1 or a name. It implies <see cref="Weighted"/>.</summary>
    public string? Weight { get; init; }

    /// <summary>The sheet of an xlsx workbook, as a name or a number from 1.</summary>
    public string? Sheet { get; init; }

    /// <summary>The path of a table with a row for each node, which adds the nodes that have no edge.</summary>
    public string? NodeList { get; init; }

    /// <summary>Drops edges whose weights add up to less, whether or not the network keeps its weights.</summary>
    public double? MinWeight { get; init; }

    /// <summary>The column that <see cref="MinWeight"/> goes by. The network stays unweighted.</summary>
    public string? MinWeightColumn { get; init; }

    /// <summary>Labels that stand for nobody in an edge list, beside blanks and NA: "-1,-2".</summary>
    public string? Missing { get; init; }

    /// <summary>Whether the two node columns hold different kinds of node, which may use the same ids.</summary>
    public bool TwoMode { get; init; }

    /// <summary>What sorts the nodes into groups: an attribute, or an edge list's column for each end.</summary>
    internal string? GroupBy { get; init; }

    /// <summary>The attribute that --among tests, named as for <see cref="GroupBy"/>.</summary>
    internal string? Among { get; init; }

    internal void CheckWeightOptions()
    {
        Require.That(
            MinWeight is null or (> 0 and <= double.MaxValue),
            $"--min-weight is {MinWeight}; it must be a number above 0."
        );
        Require.That(Weight?.Trim() != "", "--weight is empty. Give a column's number from 1, or its name.");
        Require.That(
            MinWeightColumn is null || (MinWeight is not null && !Weighted && Weight is null),
            "--min-weight COLUMN=X is for an unweighted network. For a weighted one, give --weight COLUMN and "
                + "--min-weight X."
        );
    }
}
