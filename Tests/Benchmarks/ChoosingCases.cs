using Spreaders.Core.Choosing;
using Spreaders.Core.Epidemics;
using Spreaders.Core.Formats;

namespace Spreaders.Benchmarks;

/// <summary>One row of the suite <c>choosing</c>.</summary>
/// <param name="File">The network, as <see cref="Samples.Load"/> finds it.</param>
/// <param name="Epidemic">One-step SIS or SIR, which are all that judge.cpp simulates.</param>
/// <param name="Count">The nodes to choose.</param>
/// <param name="ToBeat">The infections of the best set that other methods have found, if any have been tried.</param>
internal sealed record ChoosingCase(string File, Epidemic Epidemic, int Count, double? ToBeat)
{
    public Goal Goal { get; init; } = Goal.Protect;

    public ReadSettings Reading { get; init; } = new();

    public string Model => $"{Epidemic.Model}".ToLowerInvariant();

    public string GoalName => $"{Goal}".ToLowerInvariant();

    /// <summary>Whether a word is the goal, the model, or a part of the file's name.</summary>
    public bool Matches(string word) =>
        word == GoalName || word == Model || File.Contains(word, StringComparison.OrdinalIgnoreCase);
}

/// <summary>The rows of the suite <c>choosing</c>.</summary>
internal static class ChoosingCases
{
    /// <summary>
    /// To beat: the best of the five usual rules and of two searches by mean field, as judge.cpp measured it. Those
    /// figures have errors of 2–4% for SIS, and under 1% for SIR.
    /// </summary>
    private static readonly ChoosingCase[] Protecting =
    [
        new("inf-openflights.edges", new(0.0317), 30, 51),
        new("CA-GrQc.txt", new(0.0658), 50, 7.8),
        new("USpowerGrid.net", new(0.3341), 50, 413),
        new("as20000102.txt", new(0.0648), 10, 7.7),
        new("out.sociopatterns-infectious", new(0.0855), 20, 798),
        new("ia-email-univ.mtx", new(0.0964), 60, 46),
        new("CA-GrQc.txt", Sir(0.0877), 50, 2.63),
        new("USpowerGrid.net", Sir(0.5345), 50, 28.3),
        new("ia-email-univ.mtx", Sir(0.0964), 60, 5.10),
    ];

    /// <summary>To beat: OPIM with 4 million samples on NetHEPT, and the highest degrees on the other.</summary>
    private static readonly ChoosingCase[] Spreading =
    [
        new("NetHEPT.txt.gz", Sir(1) with { Transmission = Transmission.Linear }, 50, 1297.5)
        {
            Goal = Goal.Spread,
            Reading = new() { Directed = true, Weighted = true },
        },
        new("ucm-100000-2.25", Sir(0.03), 50, 3568) { Goal = Goal.Spread },
    ];

    public static IEnumerable<ChoosingCase> All =>
        [
            .. Protecting,
            .. Protecting.Select(row => row with { Goal = Goal.Watch, ToBeat = null }),
            .. Protecting.Select(row => row with { Goal = Goal.Spread, ToBeat = null }),
            .. Spreading,
        ];

    private static Epidemic Sir(double p) => new(p) { Model = Model.Sir };
}
