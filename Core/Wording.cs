using System.Globalization;

namespace Spreaders.Core;

/// <summary>Numbers as they appear in notes and verdicts, the same in every locale.</summary>
internal static class Wording
{
    public static string Nodes(int count) => Count(count, "node");

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>What a signed relative error says of a mean: "matches", or "is 4.5% too high".</summary>
    public static string Gap(double error) =>
        Math.Abs(error) < 5e-5 ? "matches" : $"is {Percent(Math.Abs(error))} too {(error > 0 ? "high" : "low")}";

    /// <summary>A share as a percentage, with about two digits.</summary>
    public static string Percent(double share) =>
        (100 * share).ToString(
            Math.Abs(share) switch
            {
                >= 0.0995 => "N0",
                >= 0.00995 => "0.0",
                >= 0.0001 => "0.00",
                _ => "0.####",
            },
            CultureInfo.InvariantCulture
        ) + "%";
}
