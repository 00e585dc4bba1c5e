using System.Net;
using Spreaders.Grains.Silos;

namespace Spreaders.Tests.EndToEnd.Grains;

public sealed class SiloHealthTests
{
    private static readonly SiloAddress Bad = SiloAddress.New(IPAddress.Loopback, 1, 1);
    private static readonly SiloAddress Good = SiloAddress.New(IPAddress.Loopback, 2, 1);

    private readonly Clock clock = new();

    [Fact]
    public void ASiloRestsLongerAfterEachFailureAndHasOneJobUntilItSucceeds()
    {
        var health = new SiloHealth(clock);
        int Slots() => health.Slots(Bad, 64, [Bad, Good]);

        foreach (var rest in new[] { 1, 2, 4, 8, 16, 30, 30 })
        {
            health.Failed(Bad);
            health.Failed(Bad);
            clock.Seconds += rest - 1;
            Assert.Equal(0, Slots());
            clock.Seconds++;
            Assert.Equal(1, Slots());
        }

        health.Succeeded(Bad);
        Assert.Equal(64, Slots());
    }

    [Fact]
    public void AllSilosNeverRestAtOnce()
    {
        var health = new SiloHealth(clock);

        health.Failed(Bad);
        health.Failed(Good);

        Assert.Equal(1, health.Slots(Bad, 64, [Bad, Good]));
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }
}
