using System.Globalization;
using System.Text;

namespace Spreaders.Core;

/// <summary>Makes users' text safe to print on a terminal.</summary>
internal static class SafeText
{
    /// <summary>Spells out control codes, line breaks and direction overrides, as in \u001B.</summary>
    public static string Of(string text)
    {
        var safe = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            if (
                char.IsControl(character) || character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
            )
            {
                safe.Append(CultureInfo.InvariantCulture, $"\\u{(int)character:X4}");
            }
            else
            {
                safe.Append(character);
            }
        }

        return safe.ToString();
    }
}
