namespace Spreaders.Grains.Choosing;

/// <summary>What a run that chooses nodes stores of one p: only where its work is.</summary>
[GenerateSerializer, Alias("choice-point")]
internal sealed class ChoicePoint
{
    /// <summary>The jobs that may have stored an answer. They are counted before they start.</summary>
    [Id(0)]
    public int Jobs { get; set; }

    /// <summary>The chunks of its result. They are counted before they are stored.</summary>
    [Id(1)]
    public int ResultChunks { get; set; }

    /// <summary>Whether the result is stored whole.</summary>
    [Id(2)]
    public bool IsDone { get; set; }
}
