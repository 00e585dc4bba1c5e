using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The symmetric tridiagonal matrix T of the Lanczos recurrence, with positive couplings.</summary>
/// <remarks>A path needs thousands of rows, too many for a dense eigensolver; this takes linear time.</remarks>
/// <param name="rows">Each diagonal entry α, with its coupling β to the row that follows.</param>
internal sealed class Tridiagonal(List<(double Diagonal, double Coupling)> rows)
{
    /// <summary>The largest eigenvalue, by bisection, and its unit eigenvector, by inverse iteration.</summary>
    public (double Value, double[] Vector) Largest()
    {
        var pivots = new double[rows.Count];

        // The eigenvalue is at least every diagonal entry, and well below twice Gershgorin's bound.
        var low = rows.Max(row => row.Diagonal);
        var high = 2 * (Math.Abs(low) + 2 * rows.Max(row => row.Coupling));
        for (var middle = (low + high) / 2; low < middle && middle < high; middle = (low + high) / 2)
        {
            (low, high) = Factorise(middle, pivots) ? (low, middle) : (middle, high);
        }

        Factorise(high, pivots);
        var vector = new double[rows.Count];
        vector[0] = 1;
        for (var round = 0; round < 2; round++)
        {
            Solve(pivots, vector);
            Vectors.Normalise(vector);
        }

        return (low, vector);
    }

    /// <summary>The pivots of shift − T, which are all positive exactly if the shift is above the spectrum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Factorise(double shift, double[] pivots)
    {
        var carried = 0.0;
        for (var row = 0; row < pivots.Length; row++)
        {
            var (diagonal, coupling) = rows[row];
            pivots[row] = shift - diagonal - carried;
            if (pivots[row] <= 0)
            {
                return false;
            }

            carried = coupling * coupling / pivots[row];
        }

        return true;
    }

    // x ← (shift − T)⁻¹ x. Every term is positive, so the tiny last entry, which gives the residual, stays precise.
    private void Solve(double[] pivots, double[] x)
    {
        for (var row = 1; row < x.Length; row++)
        {
            x[row] += rows[row - 1].Coupling * x[row - 1] / pivots[row - 1];
        }

        var next = 0.0;
        for (var row = x.Length - 1; row >= 0; row--)
        {
            next = (x[row] + rows[row].Coupling * next) / pivots[row];
            x[row] = next;
        }
    }
}
