using System.Diagnostics;
using System.Text.Json;
using Spreaders.Client.Connections;
using Spreaders.Client.Results;
using Spreaders.Client.Words;
using Spreaders.Core.Networks;
using Spreaders.Grains;
using Spreaders.Grains.Results;

namespace Spreaders.Client.Runs;

/// <summary>Finds the leaders of a run that is under way, only when they are asked for.</summary>
/// <remarks>
/// An embedded silo has no socket, so "status" leaves a file for the run's own process, which answers with another.
/// </remarks>
internal sealed class LeaderWatch(ResultFolder folder, Ticket ticket, RunRecord run)
{
    /// <summary>A process that has not taken the question by then is stopped, or too old to know of it.</summary>
    private static readonly TimeSpan LongestUnheard = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan LongestAnswer = TimeSpan.FromMinutes(2);

    private string Question => Path.Combine(folder.Checkpoint.Folder, "leaders.asked");

    private string Answer => Path.Combine(folder.Checkpoint.Folder, "leaders.json");

    /// <summary>Null for a choice, which has no leaders.</summary>
    public static LeaderWatch? For(ResultFolder folder, Ticket ticket) =>
        ticket.Run is RunRecord run ? new LeaderWatch(folder, ticket, run) : null;

    /// <summary>A table for each p that has had runs.</summary>
    public async Task<List<LeadersSoFar>> Read(GrainConnection connection, Network network)
    {
        var results = new RunResults(connection.Grains, ticket.Id, network);
        var points = run.ToRequest().Points();
        var tables = new List<LeadersSoFar>();
        foreach (var (point, layout) in (await ticket.Grain(connection).Layouts()).Index())
        {
            if (layout is not null && await results.SoFar(point, points[point], layout) is { Simulated: > 0 } ranking)
            {
                tables.Add(LeadersSoFar.Of(run, point, network, ranking));
            }
        }

        return tables;
    }

    /// <summary>Asks the process that holds the folder. Null if it gives no answer.</summary>
    public async Task<List<LeadersSoFar>?> Ask(CancellationToken cancellation)
    {
        try
        {
            File.Delete(Answer);
            await File.WriteAllBytesAsync(Question, Array.Empty<byte>(), cancellation);
            var clock = Stopwatch.StartNew();
            bool IsOverdue() => clock.Elapsed >= (File.Exists(Question) ? LongestUnheard : LongestAnswer);
            while (!File.Exists(Answer) && folder.Checkpoint.Exists && !IsOverdue())
            {
                await Task.Delay(TimeSpan.FromSeconds(0.1), cancellation);
            }

            return JsonSerializer.Deserialize<List<LeadersSoFar>>(await File.ReadAllTextAsync(Answer, cancellation));
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    /// <summary>Answers <see cref="Ask"/>, if it is waiting. No fault here is worth failing a run for.</summary>
    public async Task AnswerIfAsked(GrainConnection connection, Network network)
    {
        async Task Reply()
        {
            File.Delete(Question);
            List<LeadersSoFar>? tables = null;
            try
            {
                tables = await Read(connection, network);
            }
            finally
            {
                PendingFile.Write(Answer, stream => JsonSerializer.Serialize(stream, tables));
            }
        }

        await (File.Exists(Question) ? Reply() : Task.CompletedTask).IgnoringFaults();
    }
}
