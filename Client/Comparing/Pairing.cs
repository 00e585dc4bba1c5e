using Spreaders.Client.Results;

namespace Spreaders.Client.Comparing;

/// <summary>Which p of one run goes with which of another.</summary>
/// <param name="Rule">How they were paired, for the middle of a sentence.</param>
/// <param name="IsExact">Whether each pair has the same p or the same λ.</param>
/// <param name="Pairs">In the order of the first run.</param>
internal sealed record Pairing(string Rule, bool IsExact, (PointRecord One, PointRecord Other)[] Pairs)
{
    /// <summary>Values that differ by less than this share count as equal.</summary>
    private const double Same = 1e-6;

    /// <summary>λ means the same in any process and p does not, so p comes first only if both were given it.</summary>
    public static Pairing Of(RunRecord one, RunRecord other)
    {
        (string Name, Func<PointRecord, double> Of) byP = ("p", point => point.P);
        (string Name, Func<PointRecord, double> Of) byLambda = ("λ", point => point.Lambda);
        (string Name, Func<PointRecord, double> Of)[] scales =
            !one.HasLambda || !other.HasLambda ? [byP]
            : one.Parameters.Lambda is null && other.Parameters.Lambda is null ? [byP, byLambda]
            : [byLambda, byP];
        (PointRecord One, PointRecord Other)[] Nearest(Func<PointRecord, double> of) =>
            [.. one.Results.Select(point => (point, other.Results.MinBy(to => Math.Abs(of(to) - of(point)))!))];

        foreach (var (name, of) in scales)
        {
            var equal = Array.FindAll(Nearest(of), two => Math.Abs(of(two.One) - of(two.Other)) <= Same * of(two.One));
            if (equal.Length > 0)
            {
                return new Pairing($"equal {name}", IsExact: true, equal);
            }
        }

        var fallback = scales.Length == 1 ? byP : byLambda;
        return new Pairing($"nearest {fallback.Name}", IsExact: false, Nearest(fallback.Of));
    }
}
