using System.IO.Hashing;
using System.Text;
using Microsoft.Data.Sqlite;
using Spreaders.Core;
using Spreaders.Grains.Storage;
using static SQLitePCL.raw;

namespace Spreaders.Silo.Storage;

/// <summary>The embedded silo's state: checksummed values by key, in one SQLite file that survives kill -9.</summary>
internal sealed class SqliteStateFile : IDisposable
{
    // Opening stamps the file with this, so that an earlier release refuses it at once and not midway through a run.
    private const int Format = StoredState.CurrentFormat;
    private const string Select = "SELECT key, checksum, value FROM state";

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

        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false };
        connection = new SqliteConnection(settings.ToString());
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
        Use(() => Rows($"{Select} WHERE key = $key", [new("$key", key)]).Select(Checked).FirstOrDefault());

    public void Write(string key, byte[] value)
    {
        SqliteParameter[] row = [new("$key", key), new("$checksum", Checksum(key, value)), new("$value", value)];
        Use(() => Scalar("INSERT OR REPLACE INTO state VALUES ($key, $checksum, $value)", row));
    }

    public void Delete(string key) => Use(() => Scalar("DELETE FROM state WHERE key = $key", [new("$key", key)]));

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

    private static byte[] Checked(object[] row) =>
        row is [string key, long checksum, byte[] value] && checksum == Checksum(key, value)
            ? value
            : throw new SqliteException("a checksum does not match", SQLITE_CORRUPT);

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
            throw new SqliteException("it fails SQLite's own check", SQLITE_CORRUPT);
        }

        Scalar("PRAGMA journal_mode = WAL");
        Scalar("PRAGMA synchronous = NORMAL");
        Scalar(
            "CREATE TABLE IF NOT EXISTS state (key TEXT PRIMARY KEY, checksum INTEGER NOT NULL, value BLOB NOT NULL)"
        );
        foreach (var row in Rows(Select))
        {
            Checked(row);
        }

        return Scalar($"PRAGMA user_version = {Format}");
    }

    /// <summary>Runs one action at a time, and words a fault of SQLite for the user.</summary>
    private T Use<T>(Func<T> action)
    {
        lock (gate)
        {
            try
            {
                return Failure is null ? action() : throw new IOException(Failure);
            }
            catch (SqliteException fault) when (fault.SqliteErrorCode == SQLITE_NOMEM)
            {
                throw new InsufficientMemoryException();
            }
            catch (SqliteException fault)
            {
                damaged = fault.SqliteErrorCode is SQLITE_CORRUPT or SQLITE_NOTADB;
                Failure = Explain(fault);
                throw new IOException(Failure);
            }
        }
    }

    private string Explain(SqliteException fault) =>
        fault switch
        {
            { SqliteErrorCode: SQLITE_FULL } =>
                $"The disk that holds {path} is full. Free some space and repeat the command to carry on.",
            { SqliteExtendedErrorCode: SQLITE_IOERR_LOCK } => NoLocks,
            _ when damaged => $"The state file {path} is damaged ({fault.Message.TrimEnd('.')}). "
                + "Run again with --overwrite to start afresh.",
            _ => $"The state file {path} cannot be used ({fault.Message.TrimEnd('.')}). "
                + "Is the disk full or failing? Repeat the command to carry on.",
        };

    private object? Scalar(string sql, params SqliteParameter[] values) => Rows(sql, values).FirstOrDefault()?[0];

    private IEnumerable<object[]> Rows(string sql, params SqliteParameter[] values)
    {
        using var command = new SqliteCommand(sql, connection);
        command.Parameters.AddRange(values);
        using var reader = command.ExecuteReader();
        while (reader.Read())
        {
            yield return [.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)];
        }
    }
}
