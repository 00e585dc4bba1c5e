using Spreaders.Core.Networks;
using Spreaders.Core.Processes;

namespace Spreaders.Core.Epidemics;

// The members of Epidemic that need the description of its process, which is in a higher layer than the rest.
public sealed partial record Epidemic
{
    internal EpidemicProcess Process => EpidemicProcess.Of(this);

    /// <summary>This epidemic, with the p that gives it a λ on a network.</summary>
    /// <exception cref="InvalidInputException">No p gives that λ, or the epidemic is not valid.</exception>
    public Epidemic WithLambda(Network network, double lambda, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(network);
        (this with { P = 0 }).Validate();
        return this with { P = Process.Scale(network, null, cancellation).P(lambda) };
    }

    /// <summary>
    /// λ: the spectral radius of the arcs' chances or rates, over recovery. Mean field's threshold is 1.
    /// </summary>
    /// <remarks>For SIR it is that of the non-backtracking matrix of the arcs' chances to transmit at all.</remarks>
    /// <exception cref="InvalidInputException">The epidemic is not valid on this network.</exception>
    public double Lambda(Network network, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(network);
        Validate(network);
        return Process.Scale(network, null, cancellation).Lambda(P);
    }
}
