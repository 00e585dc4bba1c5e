using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Orleans.Serialization;
using Orleans.Storage;
using Spreaders.Core;

namespace Spreaders.Grains;

/// <summary>Tells faults of the cluster, which pass, from faults of the work, and puts both into words.</summary>
/// <remarks>
/// Causes are recognised by their text, since nothing else is left of them: Orleans' Redis providers and rejections
/// flatten an exception to its type's name and its message, and grains keep only what <see cref="Describe"/> gave.
/// </remarks>
internal static class Faults
{
    /// <summary>The ACL rules that suffice for a Redis user.</summary>
    public const string RedisRules = "~spreaders/* +@all -@dangerous";

    public const string RedisAway = "Redis is not answering. Check that it is running and within reach.";

    private const int LongestLine = 1000;

    /// <summary>How often a client repeats a call whose gateway ran out of memory, before it reports that.</summary>
    private const int MostOutOfMemoryRetries = 9;

    // The first pattern that matches wins, so a cause is listed before the timeouts and rejections that carry it.
    private static readonly (Cause Cause, string Pattern, string Words)[] Known =
    [
        (Cause.OutOfMemory, @"System\.(OutOfMemory|InsufficientMemory)Exception|Cannot allocate memory",
            "Out of memory. Give the process more, use fewer --threads, or start again with --overwrite and fewer "
                + "theories in --theory."),
        (Cause.StoreFull, "OOM command not allowed",
            "Redis is full: it has reached its maxmemory. Raise that limit, or free room with 'spreaders cancel' on "
                + "runs that are not needed."),
        (Cause.StoreRefuses, "MISCONF ",
            "Redis cannot save to its disk, and so takes no writes. Free or repair that disk; Redis' log has details."),
        (Cause.StoreRefuses, "READONLY You can't|MASTERDOWN |cannot be issued to a replica|not eligible for replica",
            "Redis is a read-only replica. Give the primary's address, or make this server the primary."),
        (Cause.StoreRefuses, "NOREPLICAS ",
            "Redis takes no writes while it has too few replicas. Bring them back, or lower min-replicas-to-write."),
        (Cause.StoreRefuses, "NOPERM |The user executing the script|ACL failure in script",
            $"Redis forbids this user a command or a key that Spreaders needs. Give it the ACL rules '{RedisRules}'."),
        (Cause.StoreRefuses, "NOAUTH |WRONGPASS ",
            "Redis refused the password, or needs one. Start again with the right one in SPREADERS_CLUSTER."),
        (Cause.StoreRefuses, "max number of clients reached", "Redis takes no more connections. Raise its maxclients."),
        (Cause.StoreAway, @"LOADING \w+ is loading",
            "Redis is loading its data after a restart. Wait until it has finished."),
        (Cause.StoreAway, @"BUSY \w+ is busy",
            "Redis is held up by another program's script. Wait for that, or end it with SCRIPT KILL."),
        (Cause.MembersLost, "membership table version is missing",
            "Redis has lost the list of silos. Start the silos again."),
        (Cause.StoreAway, "Redis(Connection|Timeout)Exception", RedisAway),
        (Cause.StaleState, @"InconsistentStateException|Version conflict \(",
            "Stored state has changed behind a silo's back, as when Redis loses a key or work moves between silos. "
                + "It is read again at the next try."),
        (Cause.Limits, "Too many open files",
            "The process may open no more files or connections. Raise its limit, as with 'ulimit -n'."),
        (Cause.Tls, @"Authentication\.AuthenticationException",
            "A TLS handshake failed. Give every silo and client a certificate from the same authority "
                + "(--tls-cert, --tls-key, --tls-ca)."),
        (Cause.SiloAway, "No active nodes are compatible",
            "No silo that is up can take this work. Start a silo of the run's release, or of a later one."),
        (Cause.SiloAway, "No gateways? available|Could not find any gateway|Unable to connect to any of the",
            "No silo is up and within reach. Start one, or check the network."),
        (Cause.SiloAway, "Response did not arrive on time",
            "A silo did not answer in time: it is frozen, overloaded, cut off or waiting for Redis. "
                + "If this lasts, see the silos' logs."),
        (Cause.SiloAway,
            "(SiloUnavailable|ConnectionFailed|ConnectionAborted|ConnectionReset)Exception|[Tt]arget silo is ",
            "A silo has stopped, died or is out of reach. The others take over its work; if there are none, "
                + "start one."),
        (Cause.SiloAway, "OrleansMessageRejectionException|GatewayTooBusyException",
            "A silo turned a call away, as it does while work moves between silos. If this lasts, see the silos' "
                + "logs."),
    ];

    /// <summary>The kinds of fault that have words of their own.</summary>
    public enum Cause
    {
        Other,
        OutOfMemory,
        StoreFull,
        StoreRefuses,
        StoreAway,
        MembersLost,
        StaleState,
        Limits,
        Tls,
        SiloAway,
    }

    /// <summary>Whether the same call may succeed later. Running out of memory is never transient.</summary>
    public static bool IsTransient(Exception fault) => IsOfCluster(fault) && !IsOutOfMemory(fault);

    /// <summary>Whether the work itself has failed: the fault is neither transient nor lost data.</summary>
    public static bool IsJobFailure(Exception fault) => !IsTransient(fault) && fault is not LostDataException;

    /// <summary>
    /// Whether a cluster's client should repeat a call that ran out of memory, having done so a number of times. The
    /// gateway that only passes the call on can be short of memory for a moment, while a job fails on its silo.
    /// </summary>
    public static bool MayBeGatewayShortage(Exception fault, int retries) =>
        IsOutOfMemory(fault) && retries < MostOutOfMemoryRetries;

    /// <summary>Whether this process, or the silo that the fault comes from, ran out of memory.</summary>
    public static bool IsOutOfMemory(Exception fault) => CauseOf(fault) == Cause.OutOfMemory;

    /// <summary>Whether Redis refused a write because it has reached its maxmemory.</summary>
    public static bool IsStoreFull(Exception fault) => CauseOf(fault) == Cause.StoreFull;

    public static Cause CauseOf(Exception fault) => Recognise(fault).Cause;

    /// <summary>Cause and remedy in whole sentences. A message that already quotes them is kept as it is.</summary>
    public static string Describe(Exception fault) => Recognise(fault).Words;

    /// <summary>Waits for a task to end, however it ends. In a grain, it resumes on the grain's scheduler.</summary>
    public static ConfiguredTaskAwaitable IgnoringFaults(this Task task) =>
        task.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);

    private static bool IsOfCluster(Exception fault) =>
        fault switch
        {
            AggregateException all => all.InnerExceptions.All(IsOfCluster),
            OrleansException or InconsistentStateException or TimeoutException => true,
            IOException or SocketException or OperationCanceledException or ObjectDisposedException => true,

            // The exceptions of Redis' client and of Orleans' three providers have no base class in common.
            _ => Regex.IsMatch(TypeName(fault), @"^(StackExchange|Orleans\.\w+)\.Redis\."),
        };

    private static (Cause Cause, string Words) Recognise(Exception fault)
    {
        // With no memory left, searching could fail too.
        if (fault is OutOfMemoryException)
        {
            return (Known[0].Cause, Known[0].Words);
        }

        // A message may already quote the words for a cause. If it is ours, it also says what was being done.
        var chain = Chain(fault).ToList();
        foreach (var link in chain.Where(link => link is not AggregateException))
        {
            foreach (var (cause, _, words) in Known.Where(one => link.Message.Contains(one.Words)))
            {
                var isOurs = !TypeName(link).StartsWith("Orleans.", StringComparison.Ordinal);
                return (cause, isOurs && FirstLine(link).Contains(words) ? FirstLine(link) : words);
            }
        }

        var text = string.Join('\n', chain.Select(link => $"{TypeName(link)}: {link.Message}"));
        foreach (var (cause, _, words) in Known.Where(one => Regex.IsMatch(text, one.Pattern)))
        {
            return (cause, words);
        }

        var line = FirstLine(fault.GetBaseException());
        return (Cause.Other, line.Length > LongestLine ? $"{line[..LongestLine]}…" : line);
    }

    private static IEnumerable<Exception> Chain(Exception? fault) =>
        fault switch
        {
            null => [],
            AggregateException all => all.InnerExceptions.SelectMany(Chain).Prepend(all),
            _ => Chain(fault.InnerException).Prepend(fault),
        };

    // A type that the receiving process does not have arrives as its name.
    private static string TypeName(Exception fault) =>
        (fault as UnavailableExceptionFallbackException)?.ExceptionType ?? fault.GetType().ToString();

    // Orleans appends whole stack traces to its messages.
    private static string FirstLine(Exception fault)
    {
        var line = fault.Message.Split('\n')[0].Trim();
        return line is [.., '.' or '?' or '!' or '…'] ? line : $"{line}.";
    }
}
