namespace Spreaders.Core.Theories;

/// <summary>The names of the theories in options, columns and messages.</summary>
internal static class TheoryNames
{
    /// <summary>In the order of the columns.</summary>
    public static IReadOnlyList<Theory> All { get; } = Enum.GetValues<Theory>();

    /// <summary>From the one that assumes least to the one that assumes most.</summary>
    public static IReadOnlyList<Theory> BestFirst { get; } =
    [Theory.Pair, Theory.Horizon, Theory.Qmf, Theory.Annealed, Theory.Expansion];

    public static string Name(this Theory theory) => theory.ToString().ToLowerInvariant();

    /// <exception cref="InvalidInputException">No theory has this name.</exception>
    public static Theory Parse(string name)
    {
        foreach (var theory in All)
        {
            if (theory.Name().Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return theory;
            }
        }

        throw Unknown(name);
    }

    public static InvalidInputException Unknown(string name) =>
        new($"There is no theory '{name}'; choose from {string.Join(", ", All.Select(Name))}.");

    public static IEnumerable<Prediction> InOrderOfPreference(this IReadOnlyList<Prediction> predictions) =>
        BestFirst.SelectMany(theory => predictions.Where(prediction => prediction.Theory == theory));
}
