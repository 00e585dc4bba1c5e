using Spreaders.Grains.Legacy;

namespace Spreaders.Grains.Alarms;

// Release 1 gave runs and networks reminders of their own. They are replaced by an alarm when the state is first read.
internal abstract partial class WakingGrain<TState> : IRemindable
{
    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        await base.OnActivateAsync(cancellationToken);
        Release1.Upgrade(State);
        if (State.Format == 1)
        {
            // In this order a crash leaves no state without a reminder. Once saved, release 1 refuses the state.
            await SetAlarm();
            await Save();
            await RemoveOwnReminders();
        }
    }

    /// <summary>Such a reminder has done its job by activating the grain.</summary>
    public Task ReceiveReminder(string reminderName, TickStatus status) => RemoveOwnReminders();

    private async Task RemoveOwnReminders() =>
        await Task.WhenAll((await this.GetReminders()).Select(reminder => this.UnregisterReminder(reminder)));
}
