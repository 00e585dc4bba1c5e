namespace Spreaders.Core.Estimates;

/// <summary>For some runs from one node, the sums of products of Y, Z, M and N about their means.</summary>
/// <remarks>The letters are those of <see cref="ControlTerms"/>.</remarks>
internal readonly struct Covariances(in RowTotals totals, in ControlTerms controls)
{
    private readonly ControlTerms terms = controls;
    private readonly double runs = totals.Runs;
    private readonly RowTotals.Rounded y = totals.Weight;
    private readonly RowTotals.Rounded z = totals.Size;

    /// <summary>Regresses Y on M for the chance, and Z − RY on N − RM for the mean size R = ΣZ/ΣY.</summary>
    public Regressions Regressions
    {
        get
        {
            var r = y.Wx > 0 ? z.Wx / y.Wx : 1;
            var size = new Regression(
                ZZ - 2 * r * YZ + r * r * YY,
                ZN - r * (ZM + YN) + r * r * YM,
                NN - 2 * r * MN + r * r * MM
            );
            return new Regressions(new Regression(YY, YM, MM), size);
        }
    }

    private double YY => AboutMeans(y.W2x, y.Wx, y.Wx);
    private double YZ => AboutMeans(z.W2x, y.Wx, z.Wx);
    private double ZZ => AboutMeans(z.W2x2, z.Wx, z.Wx);
    private double YM => AboutMeans(terms.YM, y.Wx, terms.M);
    private double YN => AboutMeans(terms.YN, y.Wx, terms.N);
    private double ZM => AboutMeans(terms.ZM, z.Wx, terms.M);
    private double ZN => AboutMeans(terms.ZN, z.Wx, terms.N);
    private double MM => AboutMeans(terms.MM, terms.M, terms.M);
    private double MN => AboutMeans(terms.MN, terms.M, terms.N);
    private double NN => AboutMeans(terms.NN, terms.N, terms.N);

    /// <summary>Subtracts the controls. The coefficients must come from other runs, or they bring a bias.</summary>
    public Residuals Residuals(Regressions fitted)
    {
        var forChance = fitted.Chance.Coefficient;
        var forSize = fitted.Size.Coefficient;
        return new Residuals
        {
            Chance = y.Wx - forChance * terms.M,
            ChanceSquares = YY - 2 * forChance * YM + forChance * forChance * MM,
            Numerator = z.Wx - forSize * terms.N,
            Denominator = y.Wx - forSize * terms.M,
            NumeratorSquares = ZZ - 2 * forSize * ZN + forSize * forSize * NN,
            Products = YZ - forSize * (ZM + YN) + forSize * forSize * MN,
            DenominatorSquares = YY - 2 * forSize * YM + forSize * forSize * MM,
        };
    }

    private double AboutMeans(double products, double first, double second) => products - first * second / runs;
}

/// <summary>A least-squares fit of a target on a control: sums of squares and products about the means.</summary>
internal readonly record struct Regression(double Target, double Both, double Control)
{
    /// <summary>A control that explains less than this is left out, since its coefficient is mostly noise.</summary>
    private const double LeastExplained = 0.1;

    /// <summary>An exact theory would have the coefficient 1, so one far above that is taken for noise.</summary>
    private const double MostCoefficient = 2;

    /// <summary>A sum of squares below this may be only the rounding of <see cref="ControlSums"/>.</summary>
    private const double Rounding = 1e-6;

    /// <summary>R², the share of the target's variance that the control explains.</summary>
    public double Explained =>
        Target > Rounding && Control > Rounding && Both > 0 ? Both * Both / (Target * Control) : 0;

    public double Coefficient => Explained >= LeastExplained ? Math.Min(Both / Control, MostCoefficient) : 0;

    public Regression Plus(Regression other, double times) =>
        new(Target + times * other.Target, Both + times * other.Both, Control + times * other.Control);
}

/// <summary>The fits that give β, for the chance b, and β′, for the size.</summary>
internal readonly record struct Regressions(Regression Chance, Regression Size)
{
    public Regressions Plus(Regressions other, double times = 1) =>
        new(Chance.Plus(other.Chance, times), Size.Plus(other.Size, times));
}
