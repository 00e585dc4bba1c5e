using Spreaders.Core;

namespace Spreaders.Client.Pages;

internal static class PlotlyText
{
    /// <summary>Keeps a text plain. Plotly reads some HTML in names and titles, and %{…} in hover boxes.</summary>
    public static string Plain(string text) =>
        SafeText.Of(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("%{", "&#37;{");
}
