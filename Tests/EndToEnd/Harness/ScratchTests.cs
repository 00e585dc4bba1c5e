namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>Gives each test its own folder, with the small network of <see cref="Workload"/> in web.txt.</summary>
public abstract class ScratchTests : IDisposable
{
    protected ScratchTests() => Workload.WriteNetwork(Here);

    private protected Scratch Here { get; } = new();

    public void Dispose()
    {
        Here.Dispose();
        GC.SuppressFinalize(this);
    }
}
