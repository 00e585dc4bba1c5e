using Spreaders.Core;

namespace Spreaders.Client.Pages;

/// <summary>Sets attributes by their plotly.js names. Plotly.NET's typed setters take dozens of F# options each.</summary>
internal static class PlotlyAttributes
{
    public static Dictionary<string, object> Map(params (string Key, object Value)[] entries) => entries.ToDictionary();

    /// <summary>Keeps a text plain. Plotly reads some HTML in names and titles, and %{…} in hover boxes.</summary>
    public static string Plain(string text) =>
        SafeText.Of(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("%{", "&#37;{");

    public static T Set<T>(this T target, params (string Key, object Value)[] entries)
        where T : DynamicObj.DynamicObj
    {
        foreach (var (key, value) in entries)
        {
            target.SetProperty(key, value);
        }

        return target;
    }
}
