using System.Net;
using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;
using Kind = Spreaders.Core.Formats.Readers.GmlTokens.Kind;

namespace Spreaders.Core.Formats.Readers;

/// <summary>GML: nested lists of keys and values. Only the nodes and edges directly inside the graph count.</summary>
internal sealed class GmlReader(Reading reading)
{
    private readonly TextSource source = reading.Source;
    private readonly GmlTokens tokens = new(reading.Source);
    private readonly DeclaredNodes nodes = new(reading);

    // The line of each value that ReadValues last returned.
    private readonly long[] valueLines = new long[4];

    public static Interpretation Read(Reading reading) => new GmlReader(reading).ReadFile();

    private Interpretation ReadFile()
    {
        source.Line = 1;
        var graphs = 0;
        while (NextKey(depth: 0) is { } key)
        {
            if (NextValue(key) != Kind.Open)
            {
                continue;
            }

            if (key == "graph" && graphs++ == 0)
            {
                ReadGraph();
            }
            else
            {
                SkipList(depth: 1);
            }
        }

        if (graphs > 1)
        {
            reading.Doubt($"Only the first of {graphs} graphs was read.");
        }

        nodes.Finish();
        return new(FormatName.Gml, "GML");
    }

    private void ReadGraph()
    {
        var directed = false;
        while (NextKey(depth: 1) is { } key)
        {
            if (NextValue(key) != Kind.Open)
            {
                directed |= key == "directed" && tokens.Text is "1";
            }
            else if (key == "node")
            {
                var node = ReadValues("id", "label", "name");
                var handle = nodes.Declare(node[0] ?? throw source.Fault("a node has no id. Give it one."));
                nodes.Label(handle, WebUtility.HtmlDecode(string.IsNullOrEmpty(node[1]) ? node[2] : node[1]));
            }
            else if (key == "edge")
            {
                ReadEdge();
            }
            else
            {
                SkipList(depth: 2);
            }
        }

        if (directed)
        {
            reading.MarkAllDirected();
        }
    }

    /// <summary>An edge is undirected until the graph says otherwise, which it may do last.</summary>
    private void ReadEdge()
    {
        var weighing = reading.Weighing;
        var name = weighing.Request?.ToLowerInvariant();
        var values = ReadValues("source", "target", name ?? "weight", name ?? "value");
        if (values is not [{ } from, { } to, _, _])
        {
            throw source.Fault("an edge lacks its source or its target. Give it both.");
        }

        var at = values[2] is null ? 3 : 2;
        var weight = weighing.IsOn ? null : Numeral.Real(values[at]);
        if (weighing.IsOn && values[at] is { } text)
        {
            weighing.UseAttribute(name ?? (at == 2 ? "weight" : "value"));
            weight = weighing.Checked(text, valueLines[at]);
        }

        reading.Edge(nodes.Mention(from), nodes.Mention(to), weight, directed: false);
    }

    /// <summary>Reads a node or an edge to its end, and returns the first value of each wanted key.</summary>
    private string?[] ReadValues(params ReadOnlySpan<string> wanted)
    {
        var values = new string?[wanted.Length];
        while (NextKey(depth: 2) is { } key)
        {
            if (NextValue(key) == Kind.Open)
            {
                SkipList(depth: 3);
            }
            else if (wanted.IndexOf(key) is >= 0 and var at)
            {
                values[at] ??= tokens.Text.ToString();
                valueLines[at] = source.Line;
            }
            else if (reading.Weighing.IsOn && wanted[0] == "source" && key != "id" && Numeral.Real(tokens.Text) >= 0)
            {
                reading.Weighing.Offer(key);
            }
        }

        return values;
    }

    private void SkipList(int depth)
    {
        if (depth > source.Limits.Nesting)
        {
            throw source.TooDeep();
        }

        while (NextKey(depth) is { } key)
        {
            if (NextValue(key) == Kind.Open)
            {
                SkipList(depth + 1);
            }
        }
    }

    /// <summary>The next key, or null where the list ends. The file itself is the list at depth 0.</summary>
    private string? NextKey(int depth) =>
        tokens.Next() switch
        {
            Kind.Word => tokens.Text.ToString().ToLowerInvariant(),
            Kind.End when depth == 0 => null,
            Kind.Close when depth > 0 => null,
            Kind.End => throw source.Fault("the file ends before a [ is closed. Download it again."),
            _ => throw source.Fault("expected a GML key, not a bracket or a string. Check the brackets and quotes."),
        };

    private Kind NextValue(string key) =>
        tokens.Next() is not (Kind.End or Kind.Close) and var kind
            ? kind
            : throw source.Fault($"the key {Phrase.Quote(key)} has no value. Check that the file is whole.");
}
