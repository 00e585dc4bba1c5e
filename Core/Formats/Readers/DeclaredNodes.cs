using Spreaders.Core.Formats.Import;
using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Readers;

/// <summary>The nodes of a format in which edges refer to ids, and labels are only for display.</summary>
/// <remarks>Nodes go by id until the file ends, so two that share a label stay distinct.</remarks>
internal sealed class DeclaredNodes(NetworkImport import)
{
    private readonly Dictionary<int, string> labels = [];

    // By handle: 0 once the node is declared, else the line of the first edge that named it.
    private readonly List<long> undeclaredAt = [];

    public int Declare(ReadOnlySpan<char> id)
    {
        var handle = Mention(id);
        if (undeclaredAt[handle] == 0)
        {
            throw import.Source.Error($"a second node has the id {Phrase.Quote(id)}. Give each node its own id.");
        }

        undeclaredAt[handle] = 0;
        return handle;
    }

    /// <summary>The end of an edge, which may be declared later in the file.</summary>
    public int Mention(ReadOnlySpan<char> id)
    {
        var handle = import.Node(id);
        if (handle == undeclaredAt.Count)
        {
            undeclaredAt.Add(Math.Max(1, import.Source.Line));
        }

        return handle;
    }

    public void Label(int handle, string? label)
    {
        if (!string.IsNullOrWhiteSpace(label))
        {
            labels[handle] = label;
        }
    }

    /// <summary>Checks that edges lead to declared nodes, unless none is declared, and applies the labels.</summary>
    public void Finish()
    {
        var unknown = undeclaredAt.FindIndex(line => line > 0);
        if (unknown >= 0 && undeclaredAt.Contains(0))
        {
            var id = Phrase.Quote(import.Builder.Labels()[unknown]);
            throw import.Source.Error(undeclaredAt[unknown], $"an edge names {id}, which is no node's id. Declare it.");
        }

        if (labels.Count == 0)
        {
            return;
        }

        if (2 * labels.Values.Distinct().Count() < labels.Count)
        {
            import.Remark("Most labels are shared by several nodes, so nodes are named by their ids.");
            return;
        }

        var ids = import.Builder.Labels();
        var names = ids.Select((id, handle) => labels.GetValueOrDefault(handle, id)).ToArray();
        var uses = names.CountBy(name => name).ToDictionary();
        var renamed = Enumerable.Range(0, names.Length).Where(handle => uses[names[handle]] > 1).ToArray();
        foreach (var handle in renamed)
        {
            do
            {
                names[handle] += $" ({ids[handle]})";
            } while (!uses.TryAdd(names[handle], 1));
        }

        import.Builder.Relabel(names);
        if (renamed is [var first, ..])
        {
            import.Remark(
                $"{Wording.Count(renamed.Length, "node")} that share a label stay distinct, "
                    + $"with the id added: {Phrase.Quote(names[first])}."
            );
        }
    }
}
