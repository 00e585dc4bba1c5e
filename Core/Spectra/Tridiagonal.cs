using System.Runtime.CompilerServices;

namespace Spreaders.Core.Spectra;

/// <summary>The growing symmetric tridiagonal matrix T of the Lanczos recurrence, with positive couplings.</summary>
/// <remarks>A path needs thousands of rows, too many for a dense eigensolver; this takes linear time.</remarks>
internal sealed class Tridiagonal
{
    private readonly List<(double Diagonal, double Coupling)> rows = [];

    public int Size => rows.Count;

    /// <summary>Adds a row, with its coupling to the row that will follow.</summary>
    public void Add(double diagonal, double coupling) => rows.Add((diagonal, coupling));

    /// <summary>The largest eigenvalue, by bisection, and its unit eigenvector, by inverse iteration.</summary>
    public (double Value, double[] Vector) Largest()
    {
        var pivots = new double[Size];
        var low = rows.Max(row => row.Diagonal);
        var high = 2 * (Math.Abs(low) + 2 * rows.Max(row => row.Coupling));
        for (double middle; (middle = (low + high) / 2) > low && middle < high;)
        {
            (low, high) = Factorise(middle, pivots) ? (low, middle) : (middle, high);
        }

        Factorise(high, pivots);
        var vector = new double[Size];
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
            if ((pivots[row] = shift - diagonal - carried) <= 0)
            {
                return false;
            }

            carried = coupling * coupling / pivots[row];
        }

        return true;
    }

    // Every term is positive, so even the tiny last entry, which measures convergence, keeps its precision.
    private void Solve(double[] pivots, double[] x)
    {
        for (var row = 1; row < x.Length; row++)
        {
            x[row] += rows[row - 1].Coupling * x[row - 1] / pivots[row - 1];
        }

        var next = 0.0;
        for (var row = x.Length - 1; row >= 0; row--)
        {
            next = x[row] = (x[row] + rows[row].Coupling * next) / pivots[row];
        }
    }
}
