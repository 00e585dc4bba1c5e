using Spreaders.Core;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Studies;
using Flag = Spreaders.Client.Options.FlagRow<Spreaders.Core.Studies.RunParameters>;
using Value = Spreaders.Client.Options.ValueRow<Spreaders.Core.Studies.RunParameters>;

namespace Spreaders.Client.Options;

/// <summary>How infection passes and how long it lasts. These decide what λ means, so "info" takes them too.</summary>
internal static class ProcessOptions
{
    public static OptionTable<RunParameters> Table { get; } =
        new(
            new RunParameters
            {
                P = [],
                MaxSteps = Epidemic.Periods,
                Theories = [],
            },
            [
                new Value(
                    "--model",
                    "MODEL",
                    "sis, where a node that recovers can be infected again, or sir, where it is immune [default: sis]"
                )
                {
                    Parse = (run, value) => run with { Model = ParseModel(value.Text) },
                    Write = run => run.Model == default ? null : $"{run.Model}".ToLowerInvariant(),
                },
                new Value(
                    "--recovery",
                    "R",
                    "The chance that an infected node recovers after each step: 1/10 or 0.1 makes infection last "
                        + "10 steps on average [default: 1]"
                )
                {
                    Parse = (run, value) => run with { Recovery = ParseRecovery(value) },
                    Write = run => run.Recovery is null ? null : $"{run.Recovery}",
                },
                new Flag("--continuous", "Use continuous time, with recovery at rate 1 and infection at rate p")
                {
                    Set = (run, given) => run with { Continuous = given },
                    IsSet = run => run.Continuous,
                },
                new Value(
                    "--transmission",
                    "RULE",
                    "How an edge's weight w sets its chance to transmit: 'contacts' takes w separate contacts, "
                        + "1 − (1 − p)^w, and 'linear' takes p × w [default: contacts]"
                )
                {
                    Parse = (run, value) => run with { Transmission = ParseTransmission(value.Text) },
                    Write = run => run.Transmission == default ? null : $"{run.Transmission}".ToLowerInvariant(),
                },
            ]
        )
        {
            Conflicts =
            [
                ("--recovery", "--continuous", "in continuous time the rate of recovery is 1, so give β/γ as --p"),
                ("--transmission", "--continuous", "in continuous time an edge's rate is always p × weight"),
            ],
        };

    private static Model ParseModel(string text) =>
        text.ToLowerInvariant() switch
        {
            "sis" => Model.Sis,
            "sir" => Model.Sir,
            _ => throw new InvalidInputException($"--model is '{text}'; it takes sis or sir."),
        };

    // Recovery of 1 is the default process, and must be stored as the same run.
    private static double? ParseRecovery(OptionValue value) =>
        CommandOptions.Number(value.Name, value.Text) switch
        {
            1 => null,
            > 0 and < 1 and var chance => chance,
            > 1 and var steps => throw new InvalidInputException(
                $"--recovery is {value.Text}, but it is the chance of recovering in one step, and so at most 1. "
                    + $"If infection lasts {steps} steps on average, give --recovery 1/{steps}."
            ),
            _ => throw new InvalidInputException(
                $"--recovery is {value.Text}, but it is the chance of recovering in one step, and must be above 0."
            ),
        };

    private static Transmission ParseTransmission(string text) =>
        text.ToLowerInvariant() switch
        {
            "contacts" => Transmission.Contacts,
            "linear" => Transmission.Linear,
            _ => throw new InvalidInputException($"--transmission is '{text}'; it takes contacts or linear."),
        };
}
