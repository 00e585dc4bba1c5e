using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Spreaders.Core.Estimates;

/// <summary>The sums over runs that the control variates need. A field's name is the product that it sums.</summary>
/// <remarks>
/// <code>
/// Y     a run's weight if its avalanche is finite, else 0      Z = Y × size
/// M, N  the control variates for Y and Z, which have mean 0
/// g, s  mean field's chance that the seed node's avalanche is finite, and its mean size if so (1 + h)
/// U = Y − M − g     W = Z − N − s (Y − M)     what mean field leaves unexplained
/// </code>
/// The second and fourth powers of U and W tell <see cref="VarianceFloor"/> how large those rare residuals are.
/// The order of the fields is stored.
/// </remarks>
[StructLayout(LayoutKind.Sequential)]
internal struct ControlTerms
{
    /// <summary>W² is capped at this, which keeps sums of W⁴ within the range of <see cref="ControlSums"/>.</summary>
    public const double MostSquare = 1e9;

    public const int PlaceOfWW = 9;
    public const int PlaceOfW4 = 11;

    public double M,
        N,
        MM,
        NN,
        YM,
        YN,
        ZM,
        ZN,
        UU,
        WW,
        U4,
        W4,
        MN;

    [UnscopedRef]
    public Span<double> All => MemoryMarshal.CreateSpan(ref M, ControlSums.Count);

    /// <summary>Adds a number of runs that all have the same values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double runs, double y, double z, double m, double n, double g, double s)
    {
        var ms = runs * m;
        var ns = runs * n;
        M += ms;
        N += ns;
        MM += ms * m;
        NN += ns * n;
        MN += ms * n;
        YM += y * ms;
        YN += y * ns;
        ZM += z * ms;
        ZN += z * ns;
        var u = y - m - g;
        UU += runs * (u * u);
        U4 += runs * (u * u) * (u * u);
        AddResidual(runs, z - n - s * (y - m));
    }

    /// <summary>Adds a run whose M is 0, as it is below the threshold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLinear(double y, double z, double n, double s)
    {
        N += n;
        NN += n * n;
        YN += y * n;
        ZN += z * n;
        AddResidual(1, z - n - s * y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddResidual(double runs, double w)
    {
        var square = double.MinNative(w * w, MostSquare);
        WW += runs * square;
        W4 += runs * square * square;
    }
}
