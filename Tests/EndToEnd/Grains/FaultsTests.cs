using Microsoft.Extensions.DependencyInjection;
using Orleans.Persistence.Redis;
using Orleans.Reminders.Redis;
using Orleans.Serialization;
using Spreaders.Grains;

namespace Spreaders.Tests.EndToEnd.Grains;

/// <summary>A fault keeps its cause when it crosses the wire and when a grain quotes it.</summary>
public sealed class FaultsTests
{
    private const string Server = "StackExchange.Redis.RedisServerException";

    private static readonly Serializer Wire = new ServiceCollection()
        .AddSerializer()
        .BuildServiceProvider()
        .GetRequiredService<Serializer>();

    private static readonly Dictionary<string, Exception> Cases = new()
    {
        ["Redis is not answering."] = new RedisRemindersException(
            "StackExchange.Redis.RedisConnectionException: The message timed out in the backlog"
        ),
        ["Redis is full"] = new RedisStorageException(
            $"Failed to write grain state for {new string('x', 1200)}. {Server}: OOM command not allowed when used"
        ),
        ["Redis is loading"] = new RedisStorageException($"{Server}: LOADING Redis is loading the dataset in memory"),
        ["A silo has stopped"] = new SiloUnavailableException("The target silo became unavailable for message: x"),
        ["A silo did not answer"] = new TimeoutException("Response did not arrive on time in 00:00:30 for message: x"),
        ["Out of memory."] = new AggregateException(new IOException("Wrapped", OutOfMemory())),
    };

    public static TheoryData<string> Openings => [.. Cases.Keys];

    [Theory, MemberData(nameof(Openings))]
    public void TheCauseSurvives(string opening)
    {
        var arrived = Wire.Deserialize<Exception>(Wire.SerializeToArray(Cases[opening]))!;
        var words = Faults.Describe(arrived);
        var quoted = new IOException($"State could not be stored: {words}");
        var rejected = new OrleansException($"Forwarding failed: Request [S127.0.0.1:1:2] {quoted}\n   at Frame()");

        Assert.StartsWith(opening, words);
        Assert.Equal(quoted.Message, Faults.Describe(quoted));
        Assert.Equal(words, Faults.Describe(rejected));
        Assert.All([arrived, quoted, rejected], fault =>
        {
            Assert.Equal(opening == "Redis is full", Faults.IsStoreFull(fault));
            Assert.Equal(opening == "Out of memory.", Faults.IsOutOfMemory(fault));
            Assert.Equal(opening != "Out of memory.", Faults.IsTransient(fault));
        });
    }

    [Fact]
    public void AJobsOwnFaultDoesNotPassWhateverItQuotes()
    {
        var quoted = $"The batch keeps failing: {Faults.Describe(Cases["Redis is full"])}";

        Assert.False(Faults.IsTransient(new InvalidOperationException(quoted)));
        Assert.Equal("Poisoned.", Faults.Describe(new InvalidOperationException("Poisoned\n   at Frame()")));
    }

    private static OutOfMemoryException OutOfMemory() =>
        Assert.Throws<OutOfMemoryException>(() => new byte[int.MaxValue]);
}
