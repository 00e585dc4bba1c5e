using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Spreaders.Core.Estimates;

/// <summary>The terms of <see cref="ControlSums"/> in floating point. Their order is stored.</summary>
/// <remarks>
/// U and W are what mean field leaves unexplained of Y and of Z − sY. Their second and fourth powers tell how rare and
/// how large those surprises are.
/// </remarks>
[StructLayout(LayoutKind.Sequential)]
internal struct ControlTerms
{
    /// <summary>Keeps sums of fourth powers within their fixed point.</summary>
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

    /// <summary>Adds equal runs from a seed whose mean-field chance and size are g and s.</summary>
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
        AddSurprise(runs, z - n - s * (y - m));
    }

    /// <summary>Adds a run whose M is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddLinear(double y, double z, double n, double s)
    {
        N += n;
        NN += n * n;
        YN += y * n;
        ZN += z * n;
        AddSurprise(1, z - n - s * y);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddSurprise(double runs, double w)
    {
        var square = double.MinNative(w * w, MostSquare);
        WW += runs * square;
        W4 += runs * square * square;
    }
}
