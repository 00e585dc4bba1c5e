using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Storage;

/// <summary>The base of all that is stored. Aliases and field ids of stored types never change.</summary>
[GenerateSerializer, Alias("stored-state")]
internal abstract class StoredState
{
    /// <summary>The last release that added to a stored type, or to the bytes or text inside one.</summary>
    public const int CurrentFormat = 2;

    /// <summary>The first release that understands all of the state. An earlier one would skip fields unseen.</summary>
    [Id(0)]
    public int Format { get; private set; } = CurrentFormat;

    /// <summary>The release that the content needs, such as a run's kernel, even where the fields are old.</summary>
    protected virtual int ReleaseNeeded => 1;

    /// <summary>Comes before every write, since state read in an older format is written in today's.</summary>
    public void Stamp() => Format = Math.Max(CurrentFormat, ReleaseNeeded);

    public void RequireKnownFormat()
    {
        if (Format > Release.Version)
        {
            throw new InvalidDataException(
                $"The stored state needs release {Format}, and no silo that is up is later than release "
                    + $"{Release.Version}. Upgrade Spreaders; nothing is lost."
            );
        }
    }
}
