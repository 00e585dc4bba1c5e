namespace Spreaders.Core.Choosing;

/// <summary>A simulated value with its standard error and its 95% interval.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="Error">Its standard error.</param>
/// <param name="Low">The lower end of the interval.</param>
/// <param name="High">The upper end of the interval.</param>
public readonly record struct IntervalEstimate(double Value, double Error, double Low, double High)
{
    /// <summary>Whether the whole interval is nearer to 0 than a limit.</summary>
    internal bool IsWithin(double limit) => -limit < Low && High < limit;
}
