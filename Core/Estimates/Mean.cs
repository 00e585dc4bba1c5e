namespace Spreaders.Core.Estimates;

/// <summary>A mean over finite avalanches, with its standard error.</summary>
public readonly record struct Mean
{
    // NaN stands for undefined, which halves the memory of a million estimates.
    private readonly double value;
    private readonly double error;

    internal Mean(double value, double error)
    {
        this.value = value;
        this.error = error;
    }

    /// <summary>The mean, or null if no avalanche was finite or the observable was not measured.</summary>
    public double? Value => double.IsNaN(value) ? null : value;

    /// <summary>The standard error, or null with fewer than two finite avalanches.</summary>
    public double? Error => double.IsNaN(error) ? null : error;

    internal static Mean Undefined => new(double.NaN, double.NaN);
}
