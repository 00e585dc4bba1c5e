using Orleans.Concurrency;
using Orleans.Placement;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Alarms;

/// <summary>Holds a reminder for another grain, and passes its ticks on.</summary>
/// <remarks>
/// A reminder's tick carries no interface version, so Orleans may start its grain on any silo that has the type,
/// however old. So this grain holds the reminder, and wakes its owner by a call that goes to the newest release.
/// </remarks>
[GrainType("alarm"), RandomPlacement, Reentrant]
internal sealed class AlarmGrain : Grain, IAlarmGrain, IRemindable
{
    private const string Reminder = "wake";

    public Task Set(TimeSpan due, TimeSpan period) => this.RegisterOrUpdateReminder(Reminder, due, period);

    public async Task Ensure(TimeSpan period)
    {
        if (await this.GetReminder(Reminder) is null)
        {
            await Set(period, period);
        }
    }

    public async Task Cancel()
    {
        DeactivateOnIdle();
        if (await this.GetReminder(Reminder) is { } reminder)
        {
            await this.UnregisterReminder(reminder);
        }
    }

    public Task ReceiveReminder(string reminderName, TickStatus status) =>
        GrainFactory.GetGrain<IWakeable>(GrainId.Parse(this.GetPrimaryKeyString())).Wake();
}
