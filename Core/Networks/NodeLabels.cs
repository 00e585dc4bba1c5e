using System.Globalization;

namespace Spreaders.Core.Networks;

/// <summary>The labels in node order: whole numbers by value, then all other text by code unit.</summary>
/// <remarks>A label is a number only if it prints back the same, so "007" and "7" are two nodes.</remarks>
internal sealed record NodeLabels(long[] Numbers, string[] Texts)
{
    public string this[int node] =>
        node < Numbers.Length ? Numbers[node].ToString(CultureInfo.InvariantCulture) : Texts[node - Numbers.Length];
}
