namespace Spreaders.Core.Choosing.Rules;

/// <summary>Candidates drawn at random: the start of a Fisher–Yates shuffle.</summary>
internal static class RandomNodes
{
    /// <summary>Negative, to keep clear of the streams of simulated outbreaks.</summary>
    private const long StreamLabel = -1000;

    public static int[] Choose(ChoiceProblem problem, int count)
    {
        var random = problem.Stream(StreamLabel);
        var nodes = problem.Candidates[..];
        for (var place = 0; place < count; place++)
        {
            var other = place + random.Below(nodes.Length - place);
            (nodes[place], nodes[other]) = (nodes[other], nodes[place]);
        }

        return nodes[..count];
    }
}
