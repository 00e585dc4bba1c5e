using System.Text.RegularExpressions;
using Spreaders.Core;
using Spreaders.Grains;
using StackExchange.Redis;

namespace Spreaders.Silo.Cluster;

/// <summary>A first look at Redis. It fails in seconds, with the cause, where Orleans would keep trying.</summary>
/// <remarks>Nothing is written, so a Redis that is full passes, and its runs can still be cancelled.</remarks>
internal static class RedisCheck
{
    /// <summary>Trades a quick error against giving up on a Redis that is only slow.</summary>
    private const int ConnectMilliseconds = 4000;
    private const string Members = "spreaders/members/spreaders";

    // A Lua script that returns the first command that Orleans needs and this user may not run on the keys of members,
    // state and reminders. Before Redis 7 a script cannot ask, so then only access to the keys is checked.
    private const string FirstForbidden = """
        local needs = {
          { 'HGET _', 'HMGET _', 'HGETALL', 'HEXISTS _', 'HSET _ _', 'HSETNX _ _', 'HDEL _' },
          { 'HGET _', 'HGETALL', 'HMSET _ _', 'DEL' },
          { 'ZADD 0 _', 'ZRANGEBYLEX - +', 'ZREMRANGEBYLEX - +' },
        }
        for index, key in ipairs(redis.acl_check_cmd and KEYS or {}) do
          for _, need in ipairs(needs[index]) do
            local call = {}
            for word in string.gmatch(need, '%S+') do table.insert(call, word) end
            table.insert(call, 2, key)
            if not redis.acl_check_cmd(unpack(call)) then return call[1] end
          end
        end
        """;

    public static Task ForClient(RedisAddress redis, CancellationToken cancellation) =>
        Look(redis, warnSilo: null).WaitAsync(cancellation);

    /// <summary>Also checks what only silos do, and warns of settings under which Redis may lose work.</summary>
    public static Task ForSilo(RedisAddress redis, Action<string> warn, CancellationToken cancellation) =>
        Look(redis, warn).WaitAsync(cancellation);

    private static async Task Look(RedisAddress redis, Action<string>? warnSilo)
    {
        var once = redis.Options();
        once.AbortOnConnectFail = true;
        once.ConnectRetry = 1;
        once.ConnectTimeout = ConnectMilliseconds;
        once.AllowAdmin = true;

        // The library would take a database that does not exist for a broken connection, so it is selected by hand.
        var number = once.DefaultDatabase ?? 0;
        once.DefaultDatabase = 0;
        try
        {
            await using var connection = await ConnectionMultiplexer.ConnectAsync(once);
            if (number != 0)
            {
                await Select(redis, connection.GetDatabase(), number);
            }

            var database = connection.GetDatabase(number);
            await database.HashGetAllAsync(Members, CommandFlags.DemandMaster);
            if (warnSilo is not null)
            {
                await RequirePermissions(redis, database);
                await WarnOfLosses(redis, database, warnSilo);
            }
        }
        catch (Exception fault) when (fault is RedisException or RedisCommandException or TimeoutException)
        {
            throw new FailureException(await Explain(redis, fault));
        }
    }

    private static async Task Select(RedisAddress redis, IDatabase database, int number)
    {
        try
        {
            await database.ExecuteAsync("SELECT", number);
        }
        catch (RedisServerException fault) when (fault.Message.StartsWith("ERR", StringComparison.Ordinal))
        {
            throw new FailureException(
                $"Redis at {redis} has no database {number}. They count from 0, and there are 16 unless its setting "
                    + "'databases' says otherwise. Change defaultDatabase."
            );
        }
    }

    private static async Task RequirePermissions(RedisAddress redis, IDatabase database)
    {
        RedisKey[] keys = [Members, "spreaders/state/any", "spreaders/reminders"];
        if (await database.ScriptEvaluateAsync(FirstForbidden, keys) is { IsNull: false } command)
        {
            throw new FailureException(Forbids(redis, $"the command {command} on Spreaders' keys"));
        }
    }

    private static async Task WarnOfLosses(RedisAddress redis, IDatabase database, Action<string> warn)
    {
        // The volatile policies evict only keys with an expiry, which none of ours has.
        var policy = await Setting(database, "memory", "maxmemory_policy", "maxmemory-policy");
        if (policy?.StartsWith("allkeys", StringComparison.Ordinal) == true)
        {
            warn(
                $"Redis at {redis} has maxmemory-policy {policy}, so it deletes the work of runs when it reaches its "
                    + "maxmemory. Set 'maxmemory-policy noeviction'."
            );
        }

        if (await Setting(database, "persistence", "aof_enabled", "appendonly") is "0" or "no")
        {
            warn(
                $"Redis at {redis} keeps no append-only file, so a restart loses all that is not in a snapshot. "
                    + "Set 'appendonly yes'."
            );
        }
    }

    /// <summary>Reads a setting with INFO or else with CONFIG, since either may be forbidden or renamed.</summary>
    private static async Task<string?> Setting(IDatabase database, string section, string field, string name)
    {
        var info = Regex.Match($"{await Ask(database, "INFO", section)}", $@"^{field}:(\S+)", RegexOptions.Multiline);
        return info.Success ? info.Groups[1].Value : ValueOf(await Ask(database, "CONFIG", "GET", name));

        static string? ValueOf(RedisResult? nameAndValue) => nameAndValue?.Length == 2 ? $"{nameAndValue[1]}" : null;
    }

    private static async Task<RedisResult?> Ask(IDatabase database, string command, params object[] arguments)
    {
        try
        {
            return await database.ExecuteAsync(command, arguments);
        }
        catch (Exception fault) when (fault is RedisServerException or RedisCommandException)
        {
            return null;
        }
    }

    private static async Task<string> Explain(RedisAddress redis, Exception fault)
    {
        var text = fault.ToString();
        if (text.Contains("NOPERM", StringComparison.Ordinal))
        {
            var command = Regex.Match(text, @"run the '([\w|]+)' command").Groups[1].Value.ToUpperInvariant();
            return Forbids(redis, command == "" ? "Spreaders' keys" : $"the command {command.Replace('|', ' ')}");
        }

        if (fault is RedisConnectionException or TimeoutException && await redis.Probe().Obstacle() is { } obstacle)
        {
            return $"Redis at {redis} {obstacle}";
        }

        return Regex.IsMatch(text, "AuthenticationFailure|NOAUTH|WRONGPASS")
            ? $"Redis at {redis} refused the password, or needs one. Give it in SPREADERS_CLUSTER, as in "
                + $"{redis},password=SECRET, with user=NAME for an ACL user."
            : $"The cluster at {redis} cannot be used. {redis.Hide(Faults.Describe(fault))}";
    }

    private static string Forbids(RedisAddress redis, string what) =>
        $"Redis at {redis} forbids this user {what}. Give it the ACL rules '{Faults.RedisRules}'.";
}
