using Orleans.Concurrency;
using Orleans.Placement;
using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Alarms;

/// <summary>Holds a reminder for another grain, and passes its ticks on.</summary>
/// <remarks>
/// A tick has no version, so it may start its grain on any silo that has the grain's type. Release 1 lacks this type,
/// and from here on the call has a version.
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

    public Task Cancel()
    {
        DeactivateOnIdle();
        return this.CancelReminder(Reminder);
    }

    public Task ReceiveReminder(string reminderName, TickStatus status) =>
        GrainFactory.GetGrain<IWakeable>(GrainId.Parse(this.GetPrimaryKeyString())).Wake();
}
