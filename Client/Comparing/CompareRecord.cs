using System.Text.Json.Serialization;
using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Comparing;

/// <summary>compare.json. Every property is a promised key.</summary>
/// <param name="ComparedWith">"table" or "folder".</param>
/// <param name="Folder">DIR, as typed.</param>
/// <param name="Other">OTHER, as typed.</param>
/// <param name="Notes">How the two were read and matched.</param>
/// <param name="Warnings">What was left out, or limits the result.</param>
/// <param name="Results">One for each p, or pair of them.</param>
internal sealed record CompareRecord(
    string ComparedWith,
    string Folder,
    string Other,
    IReadOnlyList<string> Notes,
    IReadOnlyList<Doubt> Warnings,
    IReadOnlyList<ComparedPoint> Results
)
{
    public int FormatVersion { get; } = ResultJson.FormatVersion;
}

/// <summary>A warning, with every node or cell that it is about.</summary>
internal sealed record Doubt(string Kind, string Message, IReadOnlyList<string> Items)
{
    /// <summary>A doubt about the items, or none if there are none.</summary>
    public static Doubt[] About(string kind, string message, IEnumerable<string> items) =>
        items.ToList() is [_, ..] all ? [new(kind, message, all)] : [];
}

/// <summary>One p of a run, and what ranks its nodes.</summary>
internal sealed record Side(double P, double Lambda, RankBy RankedBy, string? RankedFrom, double? BestKendallTau)
{
    [JsonIgnore]
    public string Heading { get; init; } = "";
}

internal sealed record ComparedPoint(Side Run, Side? Other, int Top, IReadOnlyList<ScoreRow> Scores)
{
    /// <summary>For two folders: the nodes that lead in either.</summary>
    public IReadOnlyList<Leader> Leaders { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<Plot> Plots { get; init; } = [];
}

/// <summary>A row of compare.csv. The source is table, centrality, theory or folder.</summary>
internal sealed record ScoreRow(
    string Score,
    string Source,
    int Nodes,
    double? KendallTau,
    double? TopOverlap,
    double? Imprecision
)
{
    /// <summary>For two folders: what DIR's top loses by OTHER's measure of influence.</summary>
    public double? ReverseImprecision { get; init; }

    public static ScoreRow Of(string score, string source, Judgement judged) =>
        new(score, source, judged.Nodes, judged.KendallTau, judged.TopOverlap, judged.Imprecision);
}

/// <summary>A node's rank and influence in each folder.</summary>
internal sealed record Leader(string Node, int Rank, int OtherRank, double? Value, double? OtherValue);
