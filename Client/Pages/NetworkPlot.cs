using System.Text.Json;
using static Spreaders.Client.Pages.PlotlyText;

namespace Spreaders.Client.Pages;

/// <summary>A network whose nodes are sized and coloured by a value. All its text is plain.</summary>
/// <param name="Title">Stands above it.</param>
/// <param name="Nodes">The lines of each node's hover box that hold in every view.</param>
/// <param name="Links">Edges, each once, or arcs.</param>
/// <param name="Directed">Whether links have arrows.</param>
/// <param name="Widths">The classes of weight from the lightest, each with its least weight, if any.</param>
/// <param name="Views">The reader chooses one of these.</param>
/// <param name="Caption">Stands below it.</param>
internal sealed record NetworkPlot(
    string Title,
    string[][] Nodes,
    NetworkLink[] Links,
    bool Directed,
    (string Name, double From)[] Widths,
    NetworkView[] Views,
    string Caption
)
{
    /// <summary>The place of the view that is shown when the page opens.</summary>
    public int FirstView { get; init; }

    /// <summary>If there are any, they colour the nodes until the reader asks for the value instead.</summary>
    public NetworkGroups? Groups { get; init; }

    /// <summary>The data for network.js. There may be 62,000 links, so each is only four small numbers.</summary>
    public string Json() =>
        JsonSerializer.Serialize(
            new
            {
                Directed,
                Nodes = Nodes.Select(lines => string.Join("<br>", lines.Select(Plain))),
                Links = Links.Select(link => new[] { link.From, link.To, WidthOf(link), link.Drawn ? 1 : 0 }),
                Widths = Widths.Select(width => Plain(width.Name)),
                Groups = Groups?.Escaped(),
                Views = Views.Select(view => new
                {
                    Measure = Plain(view.Measure),
                    view.Scale.Low,
                    view.Scale.High,
                    view.Values,
                    Groups = view.Groups?.Escaped(),
                    Hover = view.Hover.Select(Plain),
                    Labels = view.Labels.Select(label => new
                    {
                        label.Node,
                        Text = $"<b>{Plain(label.Place)}</b> {Plain(label.Name)}",
                    }),
                }),
            },
            JsonSerializerOptions.Web
        );

    private int WidthOf(NetworkLink link) => Widths.Skip(1).Count(width => link.Weight >= width.From);
}

/// <summary>The entries of a legend, and for each node the place of its entry.</summary>
internal sealed record NetworkGroups(string Title, NetworkMark[] Marks, int[] OfNodes)
{
    public NetworkGroups Escaped() =>
        this with { Title = Plain(Title), Marks = [.. Marks.Select(mark => mark with { Name = Plain(mark.Name) })] };
}

/// <summary>An entry of a legend, whose shape has the name that plotly.js gives it.</summary>
internal sealed record NetworkMark(string Name, string Colour, string Shape);

/// <summary>A link that is not drawn appears while one of its ends is hovered over.</summary>
internal sealed record NetworkLink(int From, int To, double Weight, bool Drawn);

/// <summary>A value and a line of hover text for each node, and the leaders' labels in order.</summary>
internal sealed record NetworkView(
    string Name,
    string Measure,
    (float Low, float High) Scale,
    float?[] Values,
    string[] Hover,
    (int Node, string Place, string Name)[] Labels
)
{
    /// <summary>If there are any, they colour the nodes in this view, and the values only size them.</summary>
    public NetworkGroups? Groups { get; init; }
}
