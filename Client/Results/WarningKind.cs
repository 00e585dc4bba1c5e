namespace Spreaders.Client.Results;

/// <summary>What a warning in run.json is about. The names are stored.</summary>
internal enum WarningKind
{
    /// <summary>λ is above 1, and outbreaks do not take off.</summary>
    BelowThreshold = 0,

    /// <summary>The simulation never saw the measure that was to rank the nodes.</summary>
    CannotRank = 1,

    /// <summary>A mean over the outbreaks that die out ranks the nodes, though most do not.</summary>
    MostlyEndemic = 2,

    /// <summary>The endemic share or the measure that ranks depends on the cut-off.</summary>
    CutOff = 3,

    /// <summary>Outbreaks that died out after thinning have widened the errors.</summary>
    Thinning = 4,
}
