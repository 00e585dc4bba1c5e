namespace Spreaders.Core.Theories;

/// <summary>−ln b, b and 1 − b of one node, each with its own precision.</summary>
internal readonly record struct ExtinctionProbability(double Y, double B, double Escape)
{
    public static ExtinctionProbability Of(double y) => new(y, Math.Exp(-y), NearZero.OneMinusExp(y));
}
