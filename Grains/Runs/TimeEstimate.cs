namespace Spreaders.Grains.Runs;

/// <summary>The time that a step of a run has left, once its pace has proved steady.</summary>
/// <remarks>
/// The first third of the time so far is left out: it holds compiling, fetching the network, and the wait for the
/// first batches. The pace counts as steady once the other two thirds each have several batches, and agree.
/// </remarks>
internal sealed class TimeEstimate
{
    // These three are rules of thumb. Stricter ones would show the time later, and laxer ones a time that jumps.
    private const int FewestBatches = 4;
    private const double FewestSeconds = 3;
    private const double MostRatio = 1.3;

    /// <summary>A long step keeps between this many samples and twice as many.</summary>
    private const int SamplesKept = 512;

    private List<Sample> samples = [];
    private bool isSteady;

    public double? SecondsLeft { get; private set; }

    /// <param name="seconds">The time so far.</param>
    /// <param name="fraction">The share of the step that has been worked through.</param>
    /// <param name="batches">The batches so far.</param>
    /// <param name="spared">A further share that has proved needless, and so says nothing of the pace.</param>
    public void Add(double seconds, double fraction, long batches, double spared = 0)
    {
        var now = new Sample(seconds, fraction, batches);
        if (samples is [] || seconds - samples[^1].Seconds >= seconds / SamplesKept)
        {
            samples.Add(now);
            samples = samples.Count > 2 * SamplesKept ? [.. samples.Where((_, at) => at % 2 == 0)] : samples;
        }

        var first = At(seconds / 3);
        var second = At(2 * seconds / 3);
        var earlier = second.RateSince(first);
        var later = now.RateSince(second);
        isSteady |=
            seconds >= FewestSeconds
            && Math.Min(second.Batches - first.Batches, batches - second.Batches) >= FewestBatches
            && Math.Max(earlier, later) <= MostRatio * Math.Min(earlier, later);
        var rate = now.RateSince(first);
        SecondsLeft = isSteady && rate > 0 ? Math.Max(0, 1 - fraction - spared) / rate : null;
    }

    private Sample At(double seconds) => samples.MinBy(sample => Math.Abs(sample.Seconds - seconds));

    private readonly record struct Sample(double Seconds, double Fraction, long Batches)
    {
        public double RateSince(Sample other) => (Fraction - other.Fraction) / (Seconds - other.Seconds);
    }
}
