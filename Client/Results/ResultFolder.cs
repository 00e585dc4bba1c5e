using System.Text;
using System.Text.Json;
using Spreaders.Core;

namespace Spreaders.Client.Results;

/// <summary>A result folder. One process writes to it at a time, and only ever to the product's own files.</summary>
internal sealed class ResultFolder(string path) : IDisposable
{
    public const string Nodes = "nodes.csv";
    public const string Centralities = "centralities.csv";
    public const string Distributions = "distributions.csv";
    public const string Record = "run.json";
    public const string Report = "report.html";

    /// <summary>Stands near the start of every page that the product writes.</summary>
    public const string PageMark = """<meta name="generator" content="Spreaders">""";

    private static readonly (string Name, string Mark)[] Files =
    [
        (Nodes, NodesCsv.HeaderStart),
        (Centralities, CentralitiesCsv.Header),
        (Distributions, DistributionsCsv.Header),
        (Record, "\"kernel_version\""),
        (Report, PageMark),
    ];

    private FileStream? held;
    private bool created;

    public string Path => path;

    public Checkpoint Checkpoint { get; } = new(path);

    public bool HasAllFiles => Files.All(file => file.Name == Report || File.Exists(this[file.Name]));

    /// <summary>Whether another process holds the lock.</summary>
    public bool IsInUse
    {
        get
        {
            try
            {
                File.OpenRead(LockFile).Dispose();
                return false;
            }
            catch (IOException fault)
            {
                return fault is not (FileNotFoundException or DirectoryNotFoundException);
            }
        }
    }

    private string LockFile => this[".spreaders.lock"];

    public string this[string name] => System.IO.Path.Combine(path, name);

    /// <summary>Creates the folder if need be, and keeps other processes out. The system frees the lock after a crash.</summary>
    public void Lock()
    {
        try
        {
            created = !Directory.Exists(path);
            Directory.CreateDirectory(path);
            held = new FileStream(
                LockFile,
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None,
                0,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException(
                fault is IOException && IsInUse
                    ? $"{path} is in use by another Spreaders process. Wait for it to end, or stop it with Ctrl-C."
                    : $"The folder '{path}' cannot be written: {(fault is ArgumentException ? "its name is not valid" : fault.Message.TrimEnd('.'))}. Choose another --out."
            );
        }
    }

    /// <summary>Refuses a folder where a user's own file, such as the nodes.csv of a data set, has one of our names.</summary>
    public void RequireOwnFilesOnly()
    {
        foreach (var (name, mark) in Files)
        {
            RequireOwn(name, mark);
        }
    }

    public void RequireOwn(string name, string mark)
    {
        if (
            Directory.Exists(this[name])
            || (File.Exists(this[name]) && !Start(this[name]).Contains(mark, StringComparison.Ordinal))
        )
        {
            throw new InvalidInputException(
                $"{this[name]} was not written by Spreaders and would be replaced. Move it, or choose another --out."
            );
        }
    }

    public RunRecord? ReadRecord() => ResultJson.Read<RunRecord>(this[Record]);

    public PendingFile Begin(string name) => new(this[name]);

    /// <summary>Replaces the earlier results. run.json goes first and comes back last, so it never vouches for a mixture.</summary>
    public void Publish(RunRecord record, params PendingFile[] tables)
    {
        using var json = Begin(Record);
        JsonSerializer.Serialize(json.Stream, record, ResultJson.Options);
        json.Stream.WriteByte((byte)'\n');
        PendingFile[] files = [.. tables, json];
        Array.ForEach(files, file => file.Finish());
        File.Delete(this[Record]);
        File.Delete(this[Report]);
        Array.ForEach(files, file => file.Commit());
    }

    public void Dispose()
    {
        held?.Dispose();
        if (held is not null && created && !Directory.EnumerateFileSystemEntries(path).Any())
        {
            Directory.Delete(path);
        }
    }

    private static string Start(string file)
    {
        using var stream = File.OpenRead(file);
        var start = new byte[512];
        return Encoding.UTF8.GetString(start, 0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
    }
}
