using System.Diagnostics;
using Spreaders.Core.Choosing;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Choosing;

/// <summary>The silo's one <see cref="ChoiceProblem"/> for each run and p under way, shared by its jobs.</summary>
internal sealed class ChoiceProblems : IDisposable
{
    /// <summary>No run works on more values of p at once, and those that it works on are neighbours.</summary>
    public const int MostPointsAtOnce = 8;

    private readonly Dictionary<(Guid Run, int Point), (Task<ChoiceProblem> Building, long LastUsed)> held = [];
    private readonly GraphCache graphs;
    private readonly BlobStore blobs;
    private readonly Timer sweeper;

    public ChoiceProblems(GraphCache graphs, BlobStore blobs)
    {
        this.graphs = graphs;
        this.blobs = blobs;

        // A problem holds its network, so it is released as soon as that would be.
        sweeper = new Timer(_ => Sweep(), null, graphs.Idle, graphs.Idle / 2);
    }

    /// <param name="run">The run.</param>
    /// <param name="point">The number of the p.</param>
    /// <param name="request">The run's request, narrowed to that p.</param>
    public Task<ChoiceProblem> Get(Guid run, int point, RunRequest request)
    {
        lock (held)
        {
            var building = held.GetValueOrDefault((run, point)).Building;
            if (building is null or { IsFaulted: true } or { IsCanceled: true })
            {
                building = Task.Run(() => Build(run, request));
                Release(key => key.Run == run && Math.Abs(key.Point - point) >= MostPointsAtOnce);
            }

            held[(run, point)] = (building, Stopwatch.GetTimestamp());
            return building;
        }
    }

    public void Dispose() => sweeper.Dispose();

    private async Task<ChoiceProblem> Build(Guid run, RunRequest request)
    {
        var choice = request.Choice ?? throw new ArgumentException("The run does not choose nodes.");
        var lists = await Parcel.Receive(choice.ListChunks, index => blobs.Get(ChoiceKeys.Lists(run), index));
        if (lists.Hash != choice.ListsHash)
        {
            throw new InvalidDataException("The stored lists of nodes are damaged. Start again with --overwrite.");
        }

        var parameters = request.Parameters;
        var options = choice.Options(parameters, lists.Open<ChoiceLists>());
        return new ChoiceProblem(await graphs.Get(request.GraphHash), parameters.EpidemicAt(0), options);
    }

    private void Sweep()
    {
        lock (held)
        {
            Release(key => Stopwatch.GetElapsedTime(held[key].LastUsed) > graphs.Idle);
        }
    }

    private void Release(Func<(Guid Run, int Point), bool> isUnneeded) =>
        held.Keys.Where(isUnneeded).ToList().ForEach(key => held.Remove(key));
}
