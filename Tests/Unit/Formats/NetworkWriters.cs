using System.Net;
using Spreaders.Core.Networks;

namespace Spreaders.Tests.Unit.Formats;

/// <summary>Writes a network in each format, by the format's rules and with no code from the readers.</summary>
internal static class NetworkWriters
{
    /// <summary>Formats that hold any label.</summary>
    public static Dictionary<string, Func<Network, string>> Labelled { get; } =
        new()
        {
            ["csv"] = net => "source,target\n" + Edges(net, (a, b) => $"{Quoted(net, a)},{Quoted(net, b)}"),
            ["tsv"] = net => "from\tto\tweight\n" + Edges(net, (a, b) => $"{Quoted(net, a)}\t{Quoted(net, b)}\t0,5"),
            ["spaces"] = net => "from to\n" + Edges(net, (a, b) => $"{Quoted(net, a)} {Quoted(net, b)}"),
            ["adjlist"] = net =>
                "#\n# GMT Mon Mar 11\n"
                + Nodes(net, a => string.Join(' ', net.Neighbours(a).ToArray().Prepend(a).Select(b => Quoted(net, b)))),
            ["labelled matrix"] = net =>
                Nodes(net, a => ";" + Quoted(net, a), "")
                + "\n"
                + Nodes(net, a => $"{Quoted(net, a)};{Row(net, a, ";")}"),
            ["pajek"] = net => Vertices(net) + "*Edges\n" + Edges(net, (a, b) => $"{a + 1} {b + 1}"),
            ["pajek list"] = net =>
                Vertices(net)
                + "*Arcslist\n"
                + Nodes(net, a => string.Join(' ', net.Neighbours(a).ToArray().Prepend(a).Select(b => b + 1))),
            ["pajek matrix"] = net => Vertices(net) + "*Matrix\n" + Nodes(net, a => Row(net, a, " ")),
            ["gml"] = net =>
                "graph [\n"
                + Nodes(net, a => $"node [ id {a} label \"{Escaped(net, a)}\" ]")
                + Edges(net, (a, b) => $"edge [ source {a} target {b} ]")
                + "]",
            ["graphml"] = net =>
                "<graphml><graph>"
                + Nodes(net, a => $"<node id='{Escaped(net, a)}'/>")
                + Edges(net, (a, b) => $"<edge source='{Escaped(net, a)}' target='{Escaped(net, b)}'/>")
                + "</graph></graphml>",
            ["gexf"] = net =>
                "<gexf><graph><nodes>"
                + Nodes(net, a => $"<node id='{a}' label='{Escaped(net, a)}'/>")
                + "</nodes><edges>"
                + Edges(net, (a, b) => $"<edge source='{a}' target='{b}'/>")
                + "</edges></graph></gexf>",
        };

    /// <summary>Formats for a network whose labels are 1 to n.</summary>
    public static Dictionary<string, Func<Network, string>> Numbered { get; } =
        new()
        {
            ["edges"] = net => Edges(net, (a, b) => $"{b + 1} {a + 1}"),
            ["weighted edges"] = net => Edges(net, (a, b) => $"{a + 1},{b + 1},{1 + (7 * a + b) % 5}"),
            ["numpy"] = net => Edges(net, (a, b) => $"{a + 1.0:e18} {b + 1.0:e18}"),
            ["konect"] = net => "% sym positive\n" + Edges(net, (a, b) => $"{a + 1} {b + 1} 1 {a * b}"),
            ["contacts"] = net => Edges(net, (a, b) => $"{1_400_000_000 + 20 * a}\t{a + 1}\t{b + 1}"),
            ["matrix"] = net => Nodes(net, a => Row(net, a, " ")),
            ["mtx"] = net =>
                "%%MatrixMarket matrix coordinate pattern symmetric\n"
                + $"{net.NodeCount} {net.NodeCount} {net.EdgeCount}\n"
                + Edges(net, (a, b) => $"{b + 1} {a + 1}"),
            ["mtx array"] = net =>
                $"%%MatrixMarket matrix array integer general\n{net.NodeCount} {net.NodeCount}\n"
                + Nodes(net, a => Row(net, a, "\n")),
        };

    private static string Nodes(Network net, Func<int, string> write, string end = "\n") =>
        string.Concat(Enumerable.Range(0, net.NodeCount).Select(node => write(node) + end));

    private static string Edges(Network net, Func<int, int, string> write) =>
        Nodes(
            net,
            a => string.Concat(net.Neighbours(a).ToArray().Where(b => b > a).Select(b => write(a, b) + "\n")),
            ""
        );

    private static string Row(Network net, int node, string separator) =>
        string.Join(
            separator,
            Enumerable.Range(0, net.NodeCount).Select(other => net.Neighbours(node).Contains(other) ? 1 : 0)
        );

    private static string Vertices(Network net) =>
        $"*Vertices {net.NodeCount}\n" + Nodes(net, node => $"{node + 1} \"{Escaped(net, node)}\"");

    private static string Quoted(Network net, int node) =>
        $"\"{net.Label(node).Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Escaped(Network net, int node) => WebUtility.HtmlEncode(net.Label(node));
}
