using Spreaders.Core.Epidemics;
using Spreaders.Core.Networks;
using Spreaders.Core.Theories;

namespace Spreaders.Tests.Unit.Theories;

/// <summary>Solves a theory under the running test's cancellation.</summary>
internal static class Solved
{
    public static Prediction At(this Theory theory, Network network, double p, int steps = 300) =>
        Prediction.Solve(network, theory, p, steps, TestContext.Current.CancellationToken);

    public static Prediction For(this Theory theory, Network network, Epidemic epidemic, int? steps = null) =>
        Prediction.Solve(network, theory, epidemic, steps, TestContext.Current.CancellationToken);

    public static Prediction AtLambda(this Theory theory, Network network, double lambda, int steps = 300) =>
        theory.At(network, lambda / network.LargestEigenvalue, steps);
}
