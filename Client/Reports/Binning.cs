using Spreaders.Client.Pages;
using Spreaders.Client.Words;

namespace Spreaders.Client.Reports;

/// <summary>Averages nodes in bins of x, as the paper's figures do.</summary>
internal static class Binning
{
    /// <summary>
    /// The mean x and y of each bin, with the standard error of that mean from the nodes' own errors. Nodes with an
    /// empty x or y are left out. Logarithmic bins fall back on linear ones unless every x is positive. Errors that
    /// are correlated are averaged, which bounds the error of their mean whatever the correlation.
    /// </summary>
    public static List<Datum> Means(
        double[] x,
        double[] y,
        double[]? errors,
        string[] labels,
        bool log,
        int count = 14,
        bool correlated = false
    )
    {
        double low = double.PositiveInfinity,
            high = double.NegativeInfinity;
        for (var row = 0; row < x.Length; row++)
        {
            if (double.IsFinite(x[row] + y[row]))
            {
                low = Math.Min(low, x[row]);
                high = Math.Max(high, x[row]);
            }
        }

        double Scale(double value) => log && low > 0 ? Math.Log(value) : value;
        var origin = Scale(low);
        var width = (Scale(high) - Scale(low)) / count;
        var bins = new (int Nodes, int First, double X, double Y, double Spread)[count];
        for (var row = 0; row < x.Length; row++)
        {
            if (double.IsFinite(x[row] + y[row]))
            {
                // Values that differ only by rounding share a bin.
                ref var bin = ref bins[
                    width > 1e-12 ? Math.Min(count - 1, (int)((Scale(x[row]) - origin) / width)) : 0
                ];
                var error = errors?[row] is > 0 and { } known ? known : 0;
                bin = (
                    bin.Nodes + 1,
                    bin.Nodes == 0 ? row : bin.First,
                    bin.X + x[row],
                    bin.Y + y[row],
                    bin.Spread + (correlated ? error : error * error)
                );
            }
        }

        return
        [
            .. bins.Where(bin => bin.Nodes > 0)
                .Select(bin => new Datum(
                    bin.X / bin.Nodes,
                    bin.Y / bin.Nodes,
                    (correlated ? bin.Spread : Math.Sqrt(bin.Spread)) / bin.Nodes,
                    Names.Node(labels[bin.First]) + (bin.Nodes > 1 ? $" and {bin.Nodes - 1:N0} more" : "")
                )),
        ];
    }
}
