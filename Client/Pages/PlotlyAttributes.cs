namespace Spreaders.Client.Pages;

/// <summary>Sets attributes by their plotly.js names. Plotly.NET's typed setters take dozens of F# options each.</summary>
internal static class PlotlyAttributes
{
    public static Dictionary<string, object> Map(params (string Key, object Value)[] entries) => entries.ToDictionary();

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
