using Spreaders.Core.Theories;

namespace Spreaders.Client.Pages;

/// <summary>A point with the standard error of y, and plain text for its hover box.</summary>
internal readonly record struct Datum(double X, double Y, double Error = double.NaN, string? Text = null);

internal enum Marks
{
    /// <summary>Symbols with error bars.</summary>
    Points,

    /// <summary>Small dots, one for each node.</summary>
    Cloud,
    Line,
    Dashes,

    /// <summary>Symbols with error bars, joined by a thin line.</summary>
    Joined,

    /// <summary>A line with a symbol on a few of its points.</summary>
    Curve,

    /// <summary>A faint area inside the points, which goes with the series of the same name.</summary>
    Band,
}

/// <summary>Named points that are drawn alike.</summary>
internal sealed record Series(string Name, MarkerStyle Look, Marks Marks, IReadOnlyList<Datum> Data)
{
    public bool InLegend { get; init; } = true;
}

/// <summary>A colour and a symbol. Both differ between series, so that no reader depends on colour alone.</summary>
internal sealed record MarkerStyle(string Colour, string Symbol, int Size = 7)
{
    /// <summary>How many series <see cref="Step"/> can tell apart.</summary>
    public const int Steps = 5;

    private static readonly string[] Symbols = ["circle", "square", "diamond", "triangle-up", "triangle-down"];

    /// <summary>Dark to light, for an ordered quantity such as λ or N. No theory has one of these.</summary>
    private static readonly string[] Ramp = ["#1b1035", "#5b2a86", "#7d7fb3", "#8f9a6b", "#c2b200"];

    /// <summary>The width of a curve's line.</summary>
    public double LineWidth { get; init; } = 1.4;

    public static MarkerStyle Simulation { get; } = new("#222222", "circle");

    public static MarkerStyle Neutral { get; } = new("#8a8f98", "circle");

    /// <summary>Okabe and Ito's colours, for colour-blind readers.</summary>
    /// <remarks>The three quenched theories often coincide, so their symbols fit one inside another.</remarks>
    public static MarkerStyle Of(Theory theory) =>
        theory switch
        {
            Theory.Qmf => new("#0072B2", "circle-open", 12),
            Theory.Annealed => new("#E69F00", "square"),
            Theory.Expansion => new("#CC79A7", "triangle-up", 9),
            Theory.Horizon => new("#009E73", "diamond-open", 7),
            _ => new("#D55E00", "circle", 5),
        };

    public static MarkerStyle Step(int index, int count) =>
        new(Ramp[index * (Ramp.Length - 1) / Math.Max(1, count - 1)], Symbols[index], index < 3 ? 7 : 10);
}
