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
    public const string Attributes = "node-attributes.csv";
    public const string Record = "run.json";
    public const string Report = "report.html";
    public const string Drawing = "report-network.json";
    public const string Sums = ".spreaders.sums";

    /// <summary>Stands near the start of every page that the product writes.</summary>
    public const string PageMark = """<meta name="generator" content="Spreaders">""";

    private static readonly (string Name, string Mark)[] Files =
    [
        (Nodes, NodesCsv.HeaderStart),
        (Centralities, CentralitiesCsv.Header),
        (Distributions, DistributionsCsv.Header),
        (Record, "\"kernel_version\""),
        (Report, PageMark),
        (Drawing, DrawnNetwork.Mark),
    ];

    private FileStream? held;
    private bool created;

    public string Path => path;

    public Checkpoint Checkpoint { get; } = new(path);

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
            || (File.Exists(this[name]) && !IsMarked(name, mark))
        )
        {
            throw NotOurs(name);
        }
    }

    /// <summary>The file of attributes has the user's own header, so only a run's record can vouch for it.</summary>
    public void RequireOwnAttributes()
    {
        var isVouchedFor = HoldsAttributes() || Checkpoint.ReadTicketUnlessDamaged()?.Attributes is not null;
        if (System.IO.Path.Exists(this[Attributes]) && !isVouchedFor)
        {
            throw NotOurs(Attributes);
        }
    }

    /// <summary>Throws, with the cause, if a table of a finished run is missing or has lost rows.</summary>
    public void RequireWhole(RunRecord run, string? only = null)
    {
        (string Name, long? Rows)[] tables =
        [
            (Nodes, (long)run.Nodes * run.Results.Count),
            (Centralities, run.Nodes),
            (Distributions, run.DistributionRows),
            .. run.Attributes is null ? [] : new (string, long?)[] { (Attributes, run.Nodes) },
        ];
        foreach (var (name, rows) in tables.Where(table => only is null || table.Name == only))
        {
            SavedTable.RequireWhole(this[name], rows);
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
        if (HoldsAttributes())
        {
            File.Delete(this[Attributes]);
        }

        File.Delete(this[Record]);
        File.Delete(this[Report]);
        File.Delete(this[Sums]);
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

    private InvalidInputException NotOurs(string name) =>
        new($"{this[name]} was not written by Spreaders and would be replaced. Move it, or choose another --out.");

    private bool HoldsAttributes()
    {
        try
        {
            return File.Exists(this[Attributes]) && ReadRecord()?.Attributes is not null;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    /// <summary>A table is still ours when a spreadsheet has saved it again, or when it is cut within its header.</summary>
    private bool IsMarked(string name, string mark)
    {
        using var reader = new StreamReader(this[name], Encoding.UTF8);
        var letters = new char[2048];
        var start = new string(letters, 0, reader.ReadBlock(letters));
        var isTable = name.EndsWith(".csv", StringComparison.Ordinal);
        return start.Contains(mark, StringComparison.Ordinal)
            || (isTable && mark.StartsWith(start, StringComparison.Ordinal))
            || (isTable && !mark.Split(',').Except(start.Split(",;\t\"\r\n".ToCharArray())).Any());
    }
}
