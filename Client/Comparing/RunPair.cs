using Spreaders.Client.Results;

namespace Spreaders.Client.Comparing;

/// <summary>Two runs that are compared, with the partners among their points.</summary>
internal sealed record RunPair(SavedRun One, SavedRun Other, Pairing Pairing)
{
    public RunNames Names { get; } = RunNames.Of(One.Path, Other.Path);

    /// <summary>The value of --top, if it was given.</summary>
    public string? TopOption { get; init; }

    public bool BothHaveLambda => One.Record.HasLambda && Other.Record.HasLambda;

    public bool HasImmune => One.Record.Immune is not null || Other.Record.Immune is not null;

    public bool Differ<T>(Func<RunRecord, T> of) => !Equals(of(One.Record), of(Other.Record));

    /// <summary>As in "SIS in 'one' and SIR in 'two'".</summary>
    public string Each(Func<RunRecord, string> of) =>
        $"{of(One.Record)} in {Names.One} and {of(Other.Record)} in {Names.Other}";
}
