using System.Text;
using System.Text.Json;
using Spreaders.Client.Legacy;
using Spreaders.Core;
using static System.IO.FileOptions;

namespace Spreaders.Client.Results;

/// <summary>A result folder. One process writes to it at a time, and only ever to the product's own files.</summary>
internal sealed class ResultFolder(string path) : IDisposable
{
    public const string Nodes = "nodes.csv";
    public const string Centralities = "centralities.csv";
    public const string Distributions = "distributions.csv";
    public const string Attributes = "node-attributes.csv";
    public const string Groups = "groups.csv";
    public const string Record = "run.json";
    public const string Chosen = "chosen.csv";
    public const string Rivals = "rivals.csv";
    public const string ChoiceJson = "choice.json";
    public const string Report = "report.html";
    public const string Drawing = "report-network.json";
    public const string Sums = ".spreaders.sums";

    /// <summary>Stands near the start of every page that the product writes.</summary>
    public const string PageMark = """<meta name="generator" content="Spreaders">""";

    /// <summary>How many characters at the start of a file are searched for its mark.</summary>
    private const int MarkReach = 2048;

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

    /// <summary>The kind of results that it holds. A user's own run.json or choice.json does not count.</summary>
    public FileSet? HeldFiles =>
        new[] { FileSet.OfRanking, FileSet.OfChoice }.FirstOrDefault(files => IsOwn(files.Record, FileSet.RecordMark));

    private string LockFile => this[".spreaders.lock"];

    public string this[string name] => System.IO.Path.Combine(path, name);

    /// <summary>Creates the folder if need be, and keeps other processes out until this one ends or crashes.</summary>
    public void Lock()
    {
        try
        {
            created = !Directory.Exists(path);
            Directory.CreateDirectory(path);
            held = new(LockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, DeleteOnClose);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = fault is ArgumentException ? "its name is not valid" : fault.Message.TrimEnd('.');
            throw new InvalidInputException(
                fault is IOException && IsInUse
                    ? $"{path} is in use by another Spreaders process. Wait for it to end, or stop it with Ctrl-C."
                    : $"The folder '{path}' cannot be written: {cause}. Choose another --out."
            );
        }
    }

    /// <summary>Refuses a folder where a user's file, such as a data set's nodes.csv, has one of our names.</summary>
    public void RequireOwn(FileSet files) => files.All.ToList().ForEach(file => RequireOwn(file.Name, file.Mark));

    public void RequireOwn(string name, string mark)
    {
        if (Directory.Exists(this[name]) || (File.Exists(this[name]) && !IsMarked(name, mark)))
        {
            throw NotOurs(name);
        }
    }

    /// <summary>The same for the files that only some runs write. Other runs leave a user's own alone.</summary>
    public void RequireOwnOptionalFiles(RunRecord run)
    {
        if (run.Groups is not null)
        {
            RequireOwn(Groups, GroupsCsv.Header);
        }

        // The file of attributes has the user's own header, so only a run's record can vouch for it.
        var isVouchedFor = HoldsAttributes() || Checkpoint.ReadTicketUnlessDamaged()?.Attributes is not null;
        if (run.Attributes is not null && System.IO.Path.Exists(this[Attributes]) && !isVouchedFor)
        {
            throw NotOurs(Attributes);
        }
    }

    /// <summary>Whether a path leads to a file that results with these files would replace or delete.</summary>
    public bool WouldReplace(string other, FileSet files)
    {
        string[] replaced = [.. OwnFilesOf(files), .. OwnFilesOf(HeldFiles), .. HeldOptionalFiles()];
        return File.Exists(other) && replaced.Any(name => IsSameFile(this[name], other));
    }

    /// <summary>The visible files that a run leaves in its folder.</summary>
    public static string[] FilesOf(RunRecord run, bool withReport)
    {
        string?[] all =
        [
            withReport ? Report : null,
            Nodes,
            run.Groups is null ? null : Groups,
            run.Attributes is null ? null : Attributes,
            Centralities,
            Distributions,
            Drawing,
            Record,
        ];
        return [.. all.OfType<string>()];
    }

    /// <summary>Throws, with the cause, if a file is missing.</summary>
    /// <remarks>The report is not among them, since it can be made from them: see <see cref="OwesReport"/>.</remarks>
    public void RequireFiles(StudyRecord run)
    {
        if (run.Files?.FirstOrDefault(name => name != Report && !File.Exists(this[name])) is { } missing)
        {
            throw new InvalidInputException($"{this[missing]} is missing. Repeat the run to write it again.");
        }
    }

    /// <summary>The same for a ranking, and also if one of its tables has lost rows.</summary>
    public void RequireWhole(RunRecord run)
    {
        RequireFiles(run);
        SavedTable.RequireWhole(this[Nodes], (long)run.Nodes * run.Results.Count);
        SavedTable.RequireWhole(this[Centralities], run.Nodes);
        SavedTable.RequireWhole(this[Distributions], run.DistributionRows);
        if (run.Attributes is not null)
        {
            SavedTable.RequireWhole(this[Attributes], run.Nodes);
        }

        if (run.Groups is { } groups)
        {
            SavedTable.RequireWhole(this[Groups], (long)groups.Rows * run.Results.Count);
        }
    }

    /// <summary>Whether report.html is missing, though the run is not known to have had --no-report.</summary>
    public bool OwesReport(StudyRecord run) => (run.Files?.Contains(Report) ?? true) && !File.Exists(this[Report]);

    public RunRecord? ReadRecord() => ResultJson.Read<RunRecord>(this[Record])?.UpToDate();

    /// <summary>The record of the folder's finished ranking or choice.</summary>
    public StudyRecord? ReadAnyRecord() =>
        HeldFiles == FileSet.OfChoice ? ResultJson.Read<ChoiceRecord>(this[ChoiceJson]) : ReadRecord();

    /// <summary>The same, but null where a run.json is the user's own.</summary>
    public StudyRecord? ReadOwnRecord() => HeldFiles is null ? null : ReadAnyRecord();

    public PendingFile Begin(string name) => new(this[name]);

    /// <summary>The record is deleted first and comes back last, so it never vouches for a mix of two runs.</summary>
    public void Publish(StudyRecord record, params PendingFile[] tables)
    {
        var own = FileSet.Of(record);
        using var json = Begin(own.Record);
        JsonSerializer.Serialize(json.Stream, record, ResultJson.Options);
        json.Stream.WriteByte((byte)'\n');
        PendingFile[] files = [.. tables, json];
        Array.ForEach(files, file => file.Finish());

        // Only the earlier record shows these files to be ours, so they go before it.
        HeldOptionalFiles().ForEach(name => File.Delete(this[name]));
        if (HeldFiles != own)
        {
            OwnFilesOf(HeldFiles).ForEach(name => File.Delete(this[name]));
        }

        File.Delete(this[own.Record]);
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

    private static bool IsSameFile(string one, string other) =>
        System.IO.Path.GetFullPath(one) == System.IO.Path.GetFullPath(other);

    private InvalidInputException NotOurs(string name) =>
        new($"{this[name]} was not written by Spreaders and would be replaced. Move it, or choose another --out.");

    private RunRecord? ReadRecordUnlessDamaged() => ResultJson.ReadUnlessDamaged<RunRecord>(this[Record]);

    private bool HoldsAttributes() =>
        File.Exists(this[Attributes]) && ReadRecordUnlessDamaged()?.Attributes is not null;

    private bool HoldsGroups() => IsOwn(Groups, GroupsCsv.Header) && ReadRecordUnlessDamaged()?.Groups is not null;

    private List<string> HeldOptionalFiles() =>
        [.. new[] { HoldsAttributes() ? Attributes : null, HoldsGroups() ? Groups : null }.OfType<string>()];

    private List<string> OwnFilesOf(FileSet? files) =>
        [.. files?.All.Where(file => IsOwn(file.Name, file.Mark)).Select(file => file.Name) ?? []];

    private bool IsOwn(string name, string mark) => File.Exists(this[name]) && IsMarked(name, mark);

    /// <summary>A table is still ours if a spreadsheet has saved it again, or it is cut within its header.</summary>
    private bool IsMarked(string name, string mark)
    {
        using var reader = new StreamReader(this[name], Encoding.UTF8);
        var letters = new char[MarkReach];
        var start = new string(letters, 0, reader.ReadBlock(letters));
        var isTable = name.EndsWith(".csv", StringComparison.Ordinal);
        return start.Contains(mark, StringComparison.Ordinal)
            || (isTable && mark.StartsWith(start, StringComparison.Ordinal))
            || (isTable && !mark.Split(',').Except(start.Split(",;\t\"\r\n".ToCharArray())).Any());
    }
}
