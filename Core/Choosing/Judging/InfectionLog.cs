using System.Runtime.InteropServices;

namespace Spreaders.Core.Choosing.Judging;

/// <summary>Who infected whom in lane 0 of the latest outbreak. An infection comes after its cause.</summary>
/// <remarks>For watching, the infections are in the order of time, and end before the outbreak is detected.</remarks>
internal sealed class InfectionLog(int nodeCount)
{
    /// <summary>The cause of a seed node's infection.</summary>
    public const int NoCause = -1;

    private readonly List<LoggedInfection> infections = [];
    private readonly int[] latestOf = new int[nodeCount];
    private readonly int[] causeOf = new int[nodeCount];
    private int earlier;

    public ReadOnlySpan<LoggedInfection> Infections => CollectionsMarshal.AsSpan(infections);

    public void Clear()
    {
        infections.Clear();
        earlier = 0;
    }

    /// <summary>The infections so far are strictly earlier than all that follow.</summary>
    public void MoveOn() => earlier = infections.Count;

    public void Seed(int node)
    {
        causeOf[node] = NoCause;
        Infect(node);
    }

    /// <summary>If the target is now infected, this source is the cause.</summary>
    public void Hit(int source, int target) => causeOf[target] = latestOf[source];

    public void Infect(int node)
    {
        latestOf[node] = infections.Count;
        infections.Add(new LoggedInfection(node, causeOf[node], earlier));
    }
}

/// <param name="Node">The node that was infected.</param>
/// <param name="Cause">The place in the log of the infection that it was caught from.</param>
/// <param name="Earlier">The infections strictly before it, which is what counts if this node is watched.</param>
internal readonly record struct LoggedInfection(int Node, int Cause, int Earlier);
