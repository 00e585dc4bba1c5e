using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Choosing;

/// <summary>Where a run that chooses nodes keeps its work. These keys are part of the stored format.</summary>
internal static class ChoiceKeys
{
    /// <summary>The owner of the chunks of the run's <see cref="ChoiceLists"/>.</summary>
    public static string Lists(Guid run) => $"{run:N}/lists";

    /// <summary>The owner of the chunks of one p's result.</summary>
    public static string Result(Guid run, int point) => $"{run:N}/{point}/result";

    /// <summary>The jobs of one p are numbered from 0 through all of its rounds.</summary>
    public static string Job(Guid run, int point, int number) => $"{run:N}/{point}/{number}";
}
