namespace Spreaders.Client.Comparing;

/// <summary>Whether two runs compare like with like: their differences, and a run that would have only one.</summary>
/// <param name="Differences">The first is taken for what the user asks about, and the others get in its way.</param>
/// <param name="Remedy">Null if no run would be more alike.</param>
internal sealed record Likeness(IReadOnlyList<Difference> Differences, Remedy? Remedy)
{
    public static Likeness Of(RunPair runs, Difference? measure)
    {
        Difference?[] sideEffects = [StrengthDifference.Of(runs), MeasureDifferences.OfCutOff(runs), measure];
        List<Difference> all = [.. SetupDifferences.Of(runs), .. sideEffects.OfType<Difference>()];

        // Another seed changes only the noise, which the verdict allows for.
        var unwanted = all.Skip(1).Where(one => one.IsAvoidable && one.Kind != Aspect.Seed).ToList();
        var remedy = MatchingRun.For(runs, [.. unwanted.Select(one => one.Kind)]);

        // Unequal points or cut-offs are easily overlooked, so they warn even as the only difference.
        bool Warns(Difference one) =>
            one.IsWarning || unwanted.Contains(one) || one.Kind is Aspect.Points or Aspect.CutOff;
        var question = all is [var first, ..] ? NameOf(first.Kind) : "";
        Difference Worded(Difference one) =>
            unwanted.Contains(one) && one.Kind < Aspect.Seed
                ? one with { Message = $"{one.Message}. That gets mixed up with the change of {question}" }
                : one;
        return new([.. all.Select(one => Worded(one) with { IsWarning = Warns(one) })], remedy);
    }

    /// <summary>Follows "the same" or "the".</summary>
    public static string NameOf(Aspect aspect) =>
        aspect switch
        {
            Aspect.Immunity => "immune nodes",
            Aspect.Direction => "directions",
            Aspect.Time => "length of infection",
            Aspect.Transmission => "rule for weights",
            Aspect.BackToBack => "rule for reinfection",
            Aspect.CutOff => "cut-off",
            _ => aspect.ToString().ToLowerInvariant(),
        };
}

/// <summary>A run that would compare like with like. Both properties are keys of compare.json.</summary>
/// <param name="Message">What it changes, for the line before the command.</param>
/// <param name="Command">Makes the run and compares it, in a POSIX shell.</param>
internal sealed record Remedy(string Message, string Command);
