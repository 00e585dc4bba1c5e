using System.Security.Cryptography;
using Spreaders.Core.Networks;

namespace Spreaders.Client.Results;

/// <summary>node-attributes.csv: each node's group and what the node list says of it, in label order.</summary>
internal static class AttributesCsv
{
    public static void Write(Stream stream, Network network, NodeAttributes attributes)
    {
        using var csv = new CsvWriter(stream, ["node", .. attributes.Names.Select(SpreadsheetText.Escape)]);
        for (var node = 0; node < network.NodeCount; node++)
        {
            csv.Row([network.Label(node), .. attributes.Of(network.Label(node))]);
        }
    }

    public static AttributesRecord Describe(Network network, NodeAttributes attributes)
    {
        using var hash = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            Write(stream, network, attributes);
        }

        return new(attributes.Names, Convert.ToHexStringLower(hash.Hash!));
    }

    public static NodeAttributes Read(string path, RunRecord run)
    {
        using var table = new SavedTable(path);
        string[] names = [.. run.Attributes?.Names ?? []];
        var node = table.Column("node");
        var columns = Array.ConvertAll(names, name => table.Column(SpreadsheetText.Escape(name).Trim()));
        var cells = new Dictionary<string, string[]>();
        while (table.Next())
        {
            cells[table.Label(node)] = Array.ConvertAll(columns, table.Label);
        }

        table.RequireRows(run.Nodes);
        return new(names, cells);
    }
}

/// <param name="Names">The columns of node-attributes.csv after the first.</param>
/// <param name="Hash">The SHA-256 of that file as it was written.</param>
internal sealed record AttributesRecord(IReadOnlyList<string> Names, string Hash);
