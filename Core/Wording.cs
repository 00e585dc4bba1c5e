using System.Globalization;

namespace Spreaders.Core;

/// <summary>Counts as they appear in notices, notes and errors, the same in every locale.</summary>
internal static class Wording
{
    public static string Nodes(int count) => Count(count, "node");

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
