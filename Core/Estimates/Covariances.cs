namespace Spreaders.Core.Estimates;

/// <summary>The sums of Y, Z, M and N over some runs from one node, and those of their products about the means.</summary>
internal readonly struct Covariances
{
    private readonly double y,
        z,
        m,
        n,
        yy,
        yz,
        zz,
        ym,
        yn,
        zm,
        zn,
        mm,
        mn,
        nn;

    public Covariances(in NodeTotals totals, in ControlTerms terms)
    {
        y = totals.Weight.Wx;
        z = totals.Size.Wx;
        m = terms.M;
        n = terms.N;
        double runs = totals.Runs;
        double About(double products, double first, double second) => products - first * second / runs;
        (yy, yz, zz) = (About(totals.Weight.W2x, y, y), About(totals.Size.W2x, y, z), About(totals.Size.W2x2, z, z));
        (ym, yn) = (About(terms.YM, y, m), About(terms.YN, y, n));
        (zm, zn) = (About(terms.ZM, z, m), About(terms.ZN, z, n));
        (mm, mn, nn) = (About(terms.MM, m, m), About(terms.MN, m, n), About(terms.NN, n, n));
    }

    /// <summary>Y on M for the chance, and Z − RY on N − RM for the size, whose estimate is R.</summary>
    public Slopes Slopes
    {
        get
        {
            var r = y > 0 ? z / y : 1;
            return new Slopes(
                new Regression(yy, ym, mm),
                new Regression(
                    zz - 2 * r * yz + r * r * yy,
                    zn - r * (zm + yn) + r * r * ym,
                    nn - 2 * r * mn + r * r * mm
                )
            );
        }
    }

    /// <summary>What is left after taking off the martingales with coefficients that do not depend on these runs.</summary>
    public Residuals Less(double chance, double size) =>
        new()
        {
            Chance = y - chance * m,
            ChanceSquares = yy - 2 * chance * ym + chance * chance * mm,
            Top = z - size * n,
            Bottom = y - size * m,
            TopSquares = zz - 2 * size * zn + size * size * nn,
            Products = yz - size * (zm + yn) + size * size * mn,
            BottomSquares = yy - 2 * size * ym + size * size * mm,
        };
}

/// <summary>Sums of squares and products of a target and a control, about their means.</summary>
internal readonly record struct Regression(double Target, double Both, double Control)
{
    /// <summary>A control that explains less than this is left out: its coefficient would be mostly noise.</summary>
    private const double LeastExplained = 0.1;

    /// <summary>Below this, a sum is the rounding of its fixed point.</summary>
    private const double Rounding = 1e-6;

    /// <summary>The share of the target's variance that the control explains.</summary>
    public double Explained =>
        Target > Rounding && Control > Rounding && Both > 0 ? Both * Both / (Target * Control) : 0;

    public double Coefficient => Explained >= LeastExplained ? Math.Min(Both / Control, 2) : 0;

    public Regression Plus(Regression other, double times) =>
        new(Target + times * other.Target, Both + times * other.Both, Control + times * other.Control);
}

internal readonly record struct Slopes(Regression Chance, Regression Size)
{
    public Slopes Plus(Slopes other, double times = 1) =>
        new(Chance.Plus(other.Chance, times), Size.Plus(other.Size, times));
}
