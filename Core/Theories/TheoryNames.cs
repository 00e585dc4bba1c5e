using Spreaders.Core.Epidemics;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Theories;

/// <summary>What each theory is called in options, columns and messages, and which epidemics it describes.</summary>
internal static class TheoryNames
{
    /// <summary>In the order of the columns.</summary>
    public static IReadOnlyList<Theory> All { get; } = Enum.GetValues<Theory>();

    /// <summary>From the one that assumes least to the one that assumes most.</summary>
    public static IReadOnlyList<Theory> BestFirst { get; } =
    [Theory.Message, Theory.Pair, Theory.Horizon, Theory.Qmf, Theory.Annealed, Theory.Expansion];

    /// <summary>The theories of one model, in the order of the columns.</summary>
    public static IReadOnlyList<Theory> Of(Model model) => [.. All.Where(theory => theory.Describes() == model)];

    public static Model Describes(this Theory theory) => theory == Theory.Message ? Model.Sir : Model.Sis;

    /// <summary>The probability that a theory predicts beside the means.</summary>
    public static Measure Chance(this Theory theory) => theory == Theory.Message ? Measure.Major : Measure.Extinction;

    public static string Name(this Theory theory) => theory.ToString().ToLowerInvariant();

    /// <summary>Opens a sentence. The quotes mark a name, as "horizon" and "message" are also English words.</summary>
    public static string Subject(this Theory theory) => $"The \"{theory.Name()}\" theory";

    /// <summary>Why a theory does not apply, as a sentence for the user, or null if it does.</summary>
    public static string? WhyNot(this Theory theory, Network network, Epidemic epidemic)
    {
        if (theory.Describes() != epidemic.Model)
        {
            return theory == Theory.Message
                ? $"{theory.Subject()} is for SIR. Add --model sir, or use --theory pair, horizon or qmf."
                : $"{theory.Subject()} is for SIS. For SIR, use --theory message.";
        }

        var knowsOnlyDegrees = theory is Theory.Annealed or Theory.Expansion;
        if (!epidemic.IsOneStep && (knowsOnlyDegrees || theory == Theory.Pair))
        {
            var time = epidemic.Continuous ? "In continuous time" : "With recovery below 1";
            return $"{theory.Subject()} needs infection that lasts one step. {time}, use --theory horizon or qmf.";
        }

        return knowsOnlyDegrees && (network.IsWeighted || network.IsDirected)
            ? $"{theory.Subject()} knows only each node's number of contacts. "
                + "With weights or directions, use --theory pair, horizon or qmf."
            : null;
    }

    /// <exception cref="InvalidInputException">No theory has this name.</exception>
    public static Theory Parse(string name) =>
        All.Cast<Theory?>().FirstOrDefault(one => name.Trim().Equals($"{one}", StringComparison.OrdinalIgnoreCase))
        ?? throw Unknown(name);

    public static InvalidInputException Unknown(string name) =>
        new($"There is no theory '{name}'; choose from {string.Join(", ", All.Select(Name))}.");

    public static IEnumerable<Prediction> InOrderOfPreference(this IReadOnlyList<Prediction> predictions) =>
        BestFirst.SelectMany(theory => predictions.Where(prediction => prediction.Theory == theory));
}
