using Orleans.Serialization;
using Orleans.Storage;

namespace Spreaders.Silo.Storage;

/// <summary>Grain storage in a state file. One silo owns it, so no writes conflict and ETags are needless.</summary>
internal sealed class SqliteGrainStorage(Serializer serializer) : IGrainStorage
{
    /// <summary>Set before the first grain call. The silo starts without it, while the network is being read.</summary>
    public SqliteStateFile? File { get; set; }

    private SqliteStateFile OpenFile => File ?? throw new InvalidOperationException("The silo has no state file yet.");

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var bytes = OpenFile.Read(Key(stateName, grainId));
        grainState.RecordExists = bytes is not null;
        grainState.State = bytes is null ? Activator.CreateInstance<T>() : serializer.Deserialize<T>(bytes);
        return Task.CompletedTask;
    }

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        OpenFile.Write(Key(stateName, grainId), serializer.SerializeToArray(grainState.State));
        grainState.RecordExists = true;
        return Task.CompletedTask;
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        OpenFile.Delete(Key(stateName, grainId));
        grainState.State = Activator.CreateInstance<T>();
        grainState.RecordExists = false;
        return Task.CompletedTask;
    }

    // Release 1 named every state after its grain's type, and left the name out. No type or state name has a colon.
    private static string Key(string stateName, GrainId grainId) =>
        stateName == grainId.Type.ToString() ? $"{grainId}" : $"{stateName}:{grainId}";
}
