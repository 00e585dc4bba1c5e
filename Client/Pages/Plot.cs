namespace Spreaders.Client.Pages;

/// <summary>What an axis shows. One that may be logarithmic is so only if its values span a wide range.</summary>
internal sealed record Axis(string Title, bool MayBeLog = false)
{
    /// <summary>Whether a log axis draws zero, at a place below all other values, and so drops no point.</summary>
    public bool KeepsZero { get; init; }

    /// <summary>Whether it counts something, and so has no tick between whole numbers.</summary>
    public bool IsWhole { get; init; }
}

/// <summary>One panel of points and lines, independent of the library that draws it.</summary>
internal sealed record Plot(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series)
{
    public string Caption { get; init; } = "";

    /// <summary>Whether both axes share a scale, with the line y = x.</summary>
    public bool Diagonal { get; init; }

    /// <summary>Named vertical lines.</summary>
    public IReadOnlyList<(double X, string Name, MarkerStyle Look)> Thresholds { get; init; } = [];
}

/// <summary>One panel of horizontal bars. With a MarkerName, each row shows a second value as a marker.</summary>
internal sealed record BarPlot(
    string Title,
    string BarName,
    string? MarkerName,
    IReadOnlyList<(string Name, MarkerStyle Look, double? Bar, double? Marker)> Rows
)
{
    public string Caption { get; init; } = "";
}
