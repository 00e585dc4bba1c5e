using Microsoft.Extensions.DependencyInjection;
using Spreaders.Grains.Choosing;
using Spreaders.Grains.Compute;
using Spreaders.Grains.Graphs;
using Spreaders.Grains.Jobs;
using Spreaders.Grains.Legacy;
using Spreaders.Grains.Silos;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains;

/// <summary>What the grains need from a silo, beside default grain storage and reminders.</summary>
internal static class GrainServices
{
    public static ISiloBuilder AddSpreaders(this ISiloBuilder silo, WorkerSettings settings)
    {
        silo.AddIncomingGrainCallFilter(LossOnTheWire.Send).AddOutgoingGrainCallFilter(LossOnTheWire.Receive);
        silo.Services.AddSingleton(settings)
            .AddSingleton<ComputePool>()
            .AddSingleton<BlobStore>()
            .AddSingleton<GraphCache>()
            .AddSingleton<PlannerMemory>()
            .AddSingleton<ChoiceProblems>()
            .AddSingleton<Workers>()
            .AddSingleton<Migration>()
            .AddSingleton<IIncomingGrainCallFilter>(services => services.GetRequiredService<Migration>());
        return silo.Configure<ReminderOptions>(reminders =>
        {
            reminders.MinimumReminderPeriod = TimeSpan.FromSeconds(1);
            reminders.RefreshReminderListPeriod = TimeSpan.FromSeconds(20);
        });
    }
}
