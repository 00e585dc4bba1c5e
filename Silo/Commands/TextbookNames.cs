using System.CommandLine;

namespace Spreaders.Silo.Commands;

/// <summary>Leads from a textbook's name for a parameter, tried as an option, to the option that sets it.</summary>
internal static class TextbookNames
{
    private static readonly (string[] Guesses, string Option, string Advice)[] Known =
    [
        (
            ["r0", "r₀", "r-0", "r_0", "rzero", "r-zero", "rnought", "r-nought", "reproduction-number"],
            "--lambda",
            "Use --lambda. λ is R₀ as theory computes it from the network, ignoring that some contacts are already "
                + "infected, so an epidemic needs λ above 1, and on some networks well above."
        ),
        (
            ["beta", "β", "infection-rate", "transmission-rate", "transmission-probability", "probability"],
            "--p",
            "Use --p for the chance of infecting a contact in one step. For rates, add --continuous and give β/γ "
                + "as --p, as in --p 0.03/0.2."
        ),
        (
            ["gamma", "γ", "mu", "μ", "recovery-rate", "infectious-period"],
            "--recovery",
            "Use --recovery for the chance of recovering in one step, as in 1/10 for an infection of 10 steps on "
                + "average. For rates, add --continuous instead and give β/γ as the --p of a run."
        ),
    ];

    /// <summary>Null unless the name, in lower case with no dashes before it, means an option of the command.</summary>
    public static string? Advice(string typed, Command command) =>
        Known
            .Where(known => known.Guesses.Contains(typed) && command.Options.Any(option => option.Name == known.Option))
            .Select(known => known.Advice)
            .FirstOrDefault();
}
