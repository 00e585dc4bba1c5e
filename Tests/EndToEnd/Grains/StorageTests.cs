using Microsoft.Extensions.DependencyInjection;
using Orleans.CodeGeneration;
using Orleans.Serialization;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;
using Spreaders.Silo.Storage;

namespace Spreaders.Tests.EndToEnd.Grains;

/// <summary>What keeps stored state and messages apart, and safe between releases.</summary>
public sealed class StorageTests : ScratchTests
{
    [Fact]
    public async Task TwoStatesOfOneGrainAreKeptApartInTheStateFile()
    {
        await using var services = new ServiceCollection().AddSerializer().BuildServiceProvider();
        using var file = new SqliteStateFile(Here["state.db"]);
        var storage = new SqliteGrainStorage(services.GetRequiredService<Serializer>()) { File = file };
        var grain = GrainId.Create("run", "1");
        async Task<byte[]> Read(string name)
        {
            var state = new GrainState<Blob>(new Blob());
            await storage.ReadStateAsync(name, grain, state);
            return state.State!.Bytes;
        }

        await storage.WriteStateAsync("run", grain, new GrainState<Blob>(new Blob { Bytes = [1] }));
        await storage.WriteStateAsync("plans", grain, new GrainState<Blob>(new Blob { Bytes = [2] }));
        Assert.Equal([[1], [2]], [await Read("run"), await Read("plans")]);

        await storage.ClearStateAsync("plans", grain, new GrainState<Blob>(new Blob()));
        Assert.Equal([[1], []], [await Read("run"), await Read("plans")]);
    }

    [Fact]
    public void EveryGrainInterfaceButTheWorkersHasTheVersionOfTheRelease()
    {
        var unversioned = typeof(Release)
            .Assembly.GetTypes()
            .Where(type => type.IsInterface && type.IsAssignableTo(typeof(IGrain)))
            .Where(type =>
                type.GetCustomAttributes(typeof(VersionAttribute), inherit: false)
                    is not [VersionAttribute { Version: Release.Version }]
            );

        Assert.Equal([typeof(IWorkerGrain)], unversioned);
    }
}
