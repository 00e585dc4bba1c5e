namespace Spreaders.Grains.Interfaces;

/// <summary>Work has failed on one silo, and its grain has moved on. The same call may succeed on the next.</summary>
[GenerateSerializer, Alias("silo-fault")]
internal sealed class SiloFaultException(string cause) : Exception(cause)
{
    [Id(0)]
    public required SiloAddress Silo { get; init; }

    /// <summary>How many silos could take the work, this one included.</summary>
    [Id(1)]
    public required int Candidates { get; init; }
}
