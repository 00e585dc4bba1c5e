namespace Spreaders.Grains.Storage;

/// <summary>The base of all that is stored. Aliases and field ids of stored types never change.</summary>
[GenerateSerializer, Alias("stored-state")]
internal abstract class StoredState
{
    public const int CurrentFormat = 1;

    [Id(0)]
    public int Format { get; set; } = CurrentFormat;

    public void RequireKnownFormat()
    {
        if (Format > CurrentFormat)
        {
            throw new InvalidDataException(
                $"The stored state has format {Format}, and this release reads up to {CurrentFormat}. Upgrade Spreaders."
            );
        }
    }
}
