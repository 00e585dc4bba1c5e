using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Alarms;

/// <summary>A stored grain with an alarm. That replaces the reminder of its own that release 1 gave it.</summary>
internal abstract class WakingGrain<TState>(IPersistentState<TState> storage)
    : StoredGrain<TState>(storage),
        IWakeable,
        IRemindable
    where TState : StoredState, new()
{
    /// <summary>The time between calls of <see cref="Wake"/>, unless the grain sets another.</summary>
    protected abstract TimeSpan Period { get; }

    protected IAlarmGrain Alarm => GrainFactory.GetGrain<IAlarmGrain>(this.GetGrainId().ToString());

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        await base.OnActivateAsync(cancellationToken);
        if (State.Format == 1)
        {
            // In this order a crash leaves no state without a reminder. Once saved, release 1 refuses the state.
            await SetAlarm();
            await Save();
            var own = await this.GetReminders(cancellationToken);
            await Task.WhenAll(own.Select(reminder => this.UnregisterReminder(reminder, cancellationToken)));
        }
    }

    public abstract Task Wake();

    /// <summary>A reminder of release 1 has done its job by activating the grain.</summary>
    public Task ReceiveReminder(string reminderName, TickStatus status) => this.CancelReminder(reminderName);

    protected Task SetAlarm() => Alarm.Set(Period, Period);
}
