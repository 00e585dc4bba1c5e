using Spreaders.Core.Avalanches;
using Spreaders.Core.Estimates;
using Spreaders.Core.Networks;

namespace Spreaders.Core.Epidemics;

/// <summary>All that decides the simulated numbers of one epidemic.</summary>
internal sealed record Setup(Network Network, Epidemic Epidemic, SimulationOptions Options)
{
    /// <summary>A checked setup, with the defaults that depend on the process filled in.</summary>
    /// <exception cref="InvalidInputException">A parameter is out of range.</exception>
    public static Setup Of(Network network, Epidemic epidemic, SimulationOptions options)
    {
        var setup = new Setup(
            network,
            epidemic with
            {
                BackToBack = epidemic.BackToBack || options.BackToBack,
            },
            options
        );
        setup.Epidemic.Validate(network);
        setup = setup with { Options = options.For(epidemic, setup.Effort) };
        setup.Options.Validate();
        var isForSis = options.Coverage || options.RankBy is RankBy.Duration or RankBy.Endemic;
        return (epidemic.Model, isForSis, options.Major) switch
        {
            (Model.Sir, true, _) => throw new InvalidInputException(
                "An SIR outbreak has only a size, which is its coverage too. Leave out coverage, and rank by size."
            ),
            (Model.Sis, _, not null) => throw new InvalidInputException(
                "major is a size of SIR outbreaks; leave it out for SIS."
            ),
            _ => setup,
        };
    }

    /// <summary>Whether infection lasts one step, and every arc has the chance p.</summary>
    public bool IsThePapers => Epidemic.IsOneStep && !Network.IsWeighted;

    /// <summary>The size from which an SIR outbreak is major: by default the least m with m³ ≥ N².</summary>
    public int MajorSize
    {
        get
        {
            var near = (long)Math.Round(Math.Cbrt((double)Network.NodeCount * Network.NodeCount));
            return Options.Major
                ?? (int)(near * near * near >= (long)Network.NodeCount * Network.NodeCount ? near : near + 1);
        }
    }

    /// <summary>Roughly the time that an infection takes, over that in the paper's process. It scales default budgets.</summary>
    public double Effort =>
        Epidemic.Model == Model.Sir ? 4
        : IsThePapers ? 1
        : Epidemic.Continuous ? 6
        : 2 / Epidemic.Recovery;
}
