namespace Spreaders.Core.Theories;

/// <summary>y = −ln b, b and 1 − b of one node, each to its own relative precision.</summary>
internal readonly record struct ExtinctionProbability(double Y, double B, double Endemic)
{
    public static ExtinctionProbability Of(double y) => new(y, Math.Exp(-y), AccurateMath.OneMinusExp(y));
}
