using System.IO.Hashing;
using System.Text;
using Microsoft.Data.Sqlite;
using Spreaders.Core;
using Spreaders.Grains.Storage;

namespace Spreaders.Silo.Storage;

/// <summary>The embedded silo's state: checksummed values by key, in one SQLite file that survives kill -9.</summary>
internal sealed class SqliteStateFile : IDisposable
{
    // Set on opening, so that an earlier release stops here and not at the first state that it cannot read.
    private const int Format = StoredState.CurrentFormat;
    private const int DiskFull = 13,
        NoMemory = 7,
        Corrupt = 11,
        NotADatabase = 26,
        CannotLock = 3850;

    private readonly Lock gate = new();
    private readonly string path;
    private readonly SqliteConnection connection;
    private bool damaged;

    /// <exception cref="FailureException">The file is damaged, from a later release, or cannot be written.</exception>
    public SqliteStateFile(string path)
    {
        this.path = path;
        if (FileLocks.AreMissingBeside(path))
        {
            throw new FailureException(NoLocks);
        }

        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ToString()
        );
        try
        {
            Use(Open);
        }
        catch (IOException fault)
        {
            connection.Dispose();
            throw new FailureException(fault.Message) { StateIsDamaged = damaged };
        }
    }

    /// <summary>The first fault. Nothing is read or written after it, so the file stays as it was.</summary>
    public string? Failure { get; private set; }

    // There is no safe way round: the result folder's own lock is void there too, so two runs could mix their state.
    private string NoLocks =>
        $"The file system that holds {path} has no file locks, which keep two runs out of one folder. "
        + "Choose an --out on a local disk, or have this one mounted with locks (on Lustre, with 'flock').";

    public byte[]? Read(string key) =>
        Use(() =>
        {
            using var command = Command("SELECT key, checksum, value FROM state WHERE key = $key", ("$key", key));
            using var row = command.ExecuteReader();
            return row.Read() ? Checked(row) : null;
        });

    public void Write(string key, byte[] value) =>
        Use(() =>
            Scalar(
                "INSERT OR REPLACE INTO state VALUES ($key, $checksum, $value)",
                ("$key", key),
                ("$checksum", Checksum(key, value)),
                ("$value", value)
            )
        );

    public void Delete(string key) => Use(() => Scalar("DELETE FROM state WHERE key = $key", ("$key", key)));

    public void Dispose()
    {
        lock (gate)
        {
            Failure ??= "The state file is closed.";
            connection.Dispose();
        }
    }

    private static long Checksum(string key, byte[] value) =>
        (long)XxHash64.HashToUInt64(value, (long)XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(key)));

    private static byte[] Checked(SqliteDataReader row) =>
        (row.GetValue(0), row.GetValue(1), row.GetValue(2)) is (string key, long checksum, byte[] value)
        && checksum == Checksum(key, value)
            ? value
            : throw new SqliteException("a checksum does not match", Corrupt);

    private object? Open()
    {
        // An exclusive lock lets write-ahead logging do without shared memory, which network file systems lack.
        connection.Open();
        Scalar("PRAGMA locking_mode = EXCLUSIVE");
        if (Scalar("PRAGMA user_version") is long format and > Format)
        {
            throw new IOException(
                $"{path} has format {format}, and this release reads up to {Format}. Upgrade Spreaders."
            );
        }

        if (Scalar("PRAGMA integrity_check(1)") is not "ok")
        {
            throw new SqliteException("it fails SQLite's own check", Corrupt);
        }

        Scalar("PRAGMA journal_mode = WAL");
        Scalar("PRAGMA synchronous = NORMAL");
        Scalar(
            "CREATE TABLE IF NOT EXISTS state (key TEXT PRIMARY KEY, checksum INTEGER NOT NULL, value BLOB NOT NULL)"
        );
        using (var all = Command("SELECT key, checksum, value FROM state"))
        using (var rows = all.ExecuteReader())
        {
            while (rows.Read())
            {
                Checked(rows);
            }
        }

        return Scalar($"PRAGMA user_version = {Format}");
    }

    private T Use<T>(Func<T> action)
    {
        lock (gate)
        {
            try
            {
                return Failure is null ? action() : throw new IOException(Failure);
            }
            catch (SqliteException fault) when (fault.SqliteErrorCode == NoMemory)
            {
                throw new InsufficientMemoryException();
            }
            catch (SqliteException fault)
            {
                damaged = fault.SqliteErrorCode is Corrupt or NotADatabase;
                throw new IOException(
                    Failure = fault.SqliteErrorCode switch
                    {
                        DiskFull =>
                            $"The disk that holds {path} is full. Free some space and repeat the command to carry on.",
                        _ when fault.SqliteExtendedErrorCode == CannotLock => NoLocks,
                        _ when damaged =>
                            $"The state file {path} is damaged ({fault.Message.TrimEnd('.')}). Run again with --overwrite to start afresh.",
                        _ =>
                            $"The state file {path} cannot be used ({fault.Message.TrimEnd('.')}). Is the disk full or failing? Repeat the command to carry on.",
                    }
                );
            }
        }
    }

    private object? Scalar(string sql, params ReadOnlySpan<(string, object)> parameters)
    {
        using var command = Command(sql, parameters);
        return command.ExecuteScalar();
    }

    private SqliteCommand Command(string sql, params ReadOnlySpan<(string, object)> parameters)
    {
        var command = new SqliteCommand(sql, connection);
        foreach (var (name, value) in parameters)
        {
            command.Parameters.AddWithValue(name, value);
        }

        return command;
    }
}
