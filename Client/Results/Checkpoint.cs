using System.Text.Json;
using System.Text.Json.Serialization;
using Spreaders.Client.Connections;
using Spreaders.Core.Networks;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Client.Results;

/// <summary>What leads from a folder to its unfinished run.</summary>
/// <param name="Id">The run grain's key.</param>
/// <param name="Cluster">The connection string less its password, or null for an embedded run.</param>
/// <param name="Report">Whether to write the report at the end.</param>
/// <param name="Run">run.json or choice.json, as far as it is known at the start.</param>
internal sealed record Ticket(Guid Id, string? Cluster, bool Report, StudyRecord Run)
{
    public int FormatVersion { get; init; } = ResultJson.FormatVersion;

    /// <summary>Whether the run takes over the sums of the folder's finished one.</summary>
    public bool BuildsOn { get; init; }

    /// <summary>From the user's files, which may be gone by the time the results are written.</summary>
    public NodeAttributes? Attributes { get; init; }

    /// <summary>For a choice, the nodes of --among and --set. Their files may be gone too.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ChoiceLists? Lists { get; init; }

    public RunRequest ToRequest() =>
        Run is ChoiceRecord choice ? choice.ToRequest(Lists!) : ((RunRecord)Run).ToRequest();

    public IRunGrain Grain(GrainConnection connection) => connection.Grains.GetGrain<IRunGrain>(Id);
}

/// <summary>The files of an unfinished run, in the folder's ".spreaders" until the results are written.</summary>
internal sealed class Checkpoint(string resultFolder)
{
    public string Folder { get; } = Path.Combine(resultFolder, ".spreaders");

    public bool Exists => File.Exists(TicketFile);

    public string StateFile => Path.Combine(Folder, "state.db");

    private string TicketFile => Path.Combine(Folder, "ticket.json");

    private string ProgressFile => Path.Combine(Folder, "progress.txt");

    public Ticket? ReadTicket() => ResultJson.Read<Ticket>(TicketFile);

    public Ticket? ReadTicketUnlessDamaged() => ResultJson.ReadUnlessDamaged<Ticket>(TicketFile);

    public void WriteTicket(Ticket ticket)
    {
        Directory.CreateDirectory(Folder);
        PendingFile.Write(TicketFile, stream => JsonSerializer.Serialize(stream, ticket, ResultJson.Options));
    }

    public string? ReadProgress() =>
        File.Exists(ProgressFile) && File.ReadAllText(ProgressFile) is [_, ..] text ? text : null;

    /// <summary>Leaves a line for "status", which cannot ask an embedded silo.</summary>
    public void WriteProgress(string line)
    {
        try
        {
            File.WriteAllText(ProgressFile, line);
        }
        catch (IOException)
        {
            // This line is not worth failing a run for, and writing the state file will report a full disk.
        }
    }

    /// <summary>The ticket goes first: without it, whatever a crash leaves here is never read.</summary>
    public void Delete()
    {
        if (Directory.Exists(Folder))
        {
            File.Delete(TicketFile);
            Directory.Delete(Folder, recursive: true);
        }
    }
}
