using System.Globalization;
using Spreaders.Core.Networks;
using Spreaders.Core.Studies;

namespace Spreaders.Client.Options;

/// <summary>Lowers the default values of λ on a network where the highest one is out of reach.</summary>
internal static class DefaultPoints
{
    /// <summary>Short of the limit, where every contact transmits and nothing is left to chance.</summary>
    private const double ShareOfMost = 0.9;

    /// <summary>Null where the defaults can stay, or no λ above 0 is in reach.</summary>
    public static (RunParameters Parameters, string Notice)? Adapt(RunParameters parameters, Network network)
    {
        var most = parameters.Process.Scale(network, null, default).Most;
        if (parameters.Lambda is not [.., var high] || high <= most || most == 0)
        {
            return null;
        }

        var upper = TwoDigits(ShareOfMost * most);
        var defaults = parameters.Lambda;
        var lower = defaults[..^1].Select(low => upper > 1 ? low : TwoDigits(upper * low / high));
        double[] adapted = [.. lower, upper];
        return (
            parameters with
            {
                Lambda = adapted,
            },
            $"On this network λ cannot exceed {most:G4}, however contagious the infection, so the run uses "
                + $"{string.Join(" and ", adapted)} in place of the default {string.Join(" and ", defaults)}. "
                + "Choose others with --lambda or --p."
        );
    }

    private static double TwoDigits(double value) =>
        double.Parse(value.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
