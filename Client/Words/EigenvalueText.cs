using Spreaders.Core.Networks;
using Spreaders.Core.Spectra;

namespace Spreaders.Client.Words;

/// <summary>States the accuracy of the eigenvalue behind λ where it falls short of the usual ten digits.</summary>
internal static class EigenvalueText
{
    public static IEnumerable<string> Notes(Network network) => Notes("largest", network.FindRadius(default));

    public static IEnumerable<string> NonBacktrackingNotes(Radius radius) => Notes("non-backtracking", radius);

    private static IEnumerable<string> Notes(string kind, Radius radius)
    {
        if (radius.Error > Radius.UsualError)
        {
            yield return $"The {kind} eigenvalue converges slowly on this network. It lies between "
                + $"{radius.Low:G10} and {radius.High:G10}, so λ may be off by {radius.Error:0.0e0} of its value.";
        }
    }
}
