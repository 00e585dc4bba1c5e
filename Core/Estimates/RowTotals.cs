namespace Spreaders.Core.Estimates;

/// <summary><see cref="RowSums"/> in floating point. Only whole rounds are rounded, so batches cannot matter.</summary>
internal struct RowTotals(in RowSums sums, long runs, double ticksPerTime = 1)
{
    public long Runs = runs;
    public long Finite = (long)sums.Finite;
    public long Weighted = (long)sums.Weighted;
    public long Major = (long)sums.Major;
    public long Infections = (long)sums.Infections;
    public Rounded Weight = new(sums.Weight);
    public Rounded Duration = new Rounded(sums.Duration).Over(ticksPerTime);
    public Rounded Size = new(sums.Size);
    public Rounded Coverage = new(sums.Coverage);

    public void Add(in RowTotals other)
    {
        Runs += other.Runs;
        Finite += other.Finite;
        Major += other.Major;
        Weighted += other.Weighted;
        Infections += other.Infections;
        Weight = Weight.Plus(other.Weight);
        Duration = Duration.Plus(other.Duration);
        Size = Size.Plus(other.Size);
        Coverage = Coverage.Plus(other.Coverage);
    }

    public readonly record struct Rounded(double Wx, double W2x, double W2x2)
    {
        public Rounded(in Moments exact)
            : this((double)exact.Wx, (double)exact.W2x, (double)exact.W2x2) { }

        public Rounded Over(double unit) => new(Wx / unit, W2x / unit, W2x2 / (unit * unit));

        public Rounded Plus(Rounded other) => new(Wx + other.Wx, W2x + other.W2x, W2x2 + other.W2x2);
    }
}
