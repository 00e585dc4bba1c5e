namespace Spreaders.Core.Choosing.Searches;

/// <summary>Draws samples in which a node's benefit is what it adds to some sentinels: nodes already chosen.</summary>
/// <remarks>What the sentinels earn anyway is not simulated, so samples get cheaper as the set grows.</remarks>
internal abstract class Sampler
{
    /// <summary>All that has been simulated so far, in the units of <see cref="ChoiceProblem.Budget"/>.</summary>
    public abstract long Work { get; }

    /// <summary>The sentinels of the coming samples.</summary>
    public abstract void Use(int[] sentinels);

    /// <summary>Simulates one outbreak, and adds its samples. It is cut short after about so many infections.</summary>
    public abstract void Draw(SampleCollection samples, int mostInfections);
}
