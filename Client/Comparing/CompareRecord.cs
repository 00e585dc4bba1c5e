using Spreaders.Client.Pages;
using Spreaders.Client.Results;
using Spreaders.Core.Comparisons;
using Spreaders.Core.Estimates;

namespace Spreaders.Client.Comparing;

/// <summary>compare.json. Every public property is a promised key.</summary>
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

    /// <summary>The paragraphs that open the summary and the page.</summary>
    public IReadOnlyList<string> Verdict => CompareText.Verdict(this);

    /// <summary>For two folders: every way in which the runs were set up differently.</summary>
    public IReadOnlyList<Difference> Differences { get; init; } = [];

    /// <summary>Null for a table, or if no other run would be more alike.</summary>
    public Remedy? LikeForLike { get; init; }

    internal bool IsOfFolders => ComparedWith == "folder";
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
    internal string Heading { get; init; } = "";

    /// <summary>As in "λ = 0.9".</summary>
    internal string Brief { get; init; } = "";

    /// <summary>All nodes of the run, also those that the comparison leaves out.</summary>
    internal int Nodes { get; init; }

    internal bool IsSimulated => RankedFrom == "simulation";
}

internal sealed record ComparedPoint(Side Run, Side? Other, int Top, IReadOnlyList<ScoreRow> Scores)
{
    /// <summary>For two folders: the nodes that lead in either.</summary>
    public IReadOnlyList<Leader> Leaders { get; init; } = [];

    internal IReadOnlyList<Plot> Plots { get; init; } = [];

    /// <summary>For two folders: whether both have enough outbreaks to tell a difference from noise.</summary>
    internal bool IsNoiseKnown { get; init; }

    /// <summary>For a table: how many nodes are in the run's top whatever the noise.</summary>
    internal int ClearlyInTop { get; init; }

    /// <summary>A score that leaves nodes out may have too few for the whole top.</summary>
    internal int TopOf(ScoreRow row) => Math.Min(Top, row.Nodes);

    /// <summary>How many nodes of the top a score finds, to the one decimal that is shown.</summary>
    internal double? Found(ScoreRow row) => row.TopOverlap is { } share ? Math.Round(share * TopOf(row), 1) : null;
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
internal sealed record Leader(string Node, int Rank, int OtherRank, double? Value, double? OtherValue)
{
    /// <summary>Whether its rank changes by more than sampling noise explains.</summary>
    public bool BeyondNoise { get; init; }
}
