using Spreaders.Client.Pages;
using Spreaders.Client.Words;

namespace Spreaders.Client.Reports;

/// <summary>Averages nodes in bins of x, as the paper's figures do.</summary>
internal static class Binning
{
    /// <summary>More bins show more of a curve's shape, and more of its noise.</summary>
    private const int Bins = 14;

    /// <summary>Values that would make narrower bins differ only by rounding, and all share one.</summary>
    private const double LeastWidth = 1e-12;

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
        bool correlated = false
    )
    {
        var known = x.Where((value, row) => double.IsFinite(value + y[row])).DefaultIfEmpty();
        var low = known.Min();
        double Scale(double value) => log && low > 0 ? Math.Log(value) : value;
        var origin = Scale(low);
        var width = (Scale(known.Max()) - origin) / Bins;
        var bins = new (int Nodes, int First, double X, double Y, double Spread)[Bins];
        for (var row = 0; row < x.Length; row++)
        {
            if (double.IsFinite(x[row] + y[row]))
            {
                var at = width > LeastWidth ? Math.Min(Bins - 1, (int)((Scale(x[row]) - origin) / width)) : 0;
                var error = errors?[row] > 0 ? errors[row] : 0;
                ref var bin = ref bins[at];
                bin.First = bin.Nodes == 0 ? row : bin.First;
                bin.Nodes++;
                bin.X += x[row];
                bin.Y += y[row];
                bin.Spread += correlated ? error : error * error;
            }
        }

        var means =
            from bin in bins
            where bin.Nodes > 0
            let error = (correlated ? bin.Spread : Math.Sqrt(bin.Spread)) / bin.Nodes
            let names = Names.Node(labels[bin.First]) + (bin.Nodes > 1 ? $" and {bin.Nodes - 1:N0} more" : "")
            select new Datum(bin.X / bin.Nodes, bin.Y / bin.Nodes, error, names);
        return [.. means];
    }
}
