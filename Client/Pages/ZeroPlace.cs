namespace Spreaders.Client.Pages;

/// <summary>Where each log axis of a plot draws zero. Null for an axis that does not.</summary>
internal readonly record struct ZeroPlace(double? X, double? Y)
{
    /// <summary>Clear of the least positive value. Null if no value needs the place.</summary>
    public static double? Below(IEnumerable<double> values)
    {
        var bySign = values.ToLookup(value => value > 0);
        var least = bySign[true].Min();
        var most = bySign[true].Max();
        return bySign.Contains(false) ? least / Math.Pow(most / least, 0.15) : null;
    }

    /// <summary>An error bar would mean nothing at the place of zero.</summary>
    public Datum Move(Datum datum) =>
        datum with
        {
            X = datum.X > 0 ? datum.X : X ?? datum.X,
            Y = datum.Y > 0 ? datum.Y : Y ?? datum.Y,
            Error = datum.Y <= 0 && Y is not null ? 0 : datum.Error,
        };
}
