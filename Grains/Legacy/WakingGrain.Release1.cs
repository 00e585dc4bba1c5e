using Spreaders.Grains.Legacy;

namespace Spreaders.Grains.Alarms;

// Release 1 gave runs and networks reminders of their own. They are replaced by an alarm when the state is first read.
internal abstract partial class WakingGrain<TState> : IRemindable
{
    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        await base.OnActivateAsync(cancellationToken);
        Release1.ListRounds(State);
        if (State.Format == 1)
        {
            // In this order a crash leaves no state without a reminder. Once saved, release 1 refuses the state.
            await SetAlarm();
            await Save();
            await RemoveOwnReminders(cancellationToken);
        }
    }

    /// <summary>Such a reminder has done its job by activating the grain.</summary>
    public Task ReceiveReminder(string reminderName, TickStatus status) => RemoveOwnReminders(CancellationToken.None);

    private async Task RemoveOwnReminders(CancellationToken cancellation)
    {
        var own = await this.GetReminders(cancellation);
        await Task.WhenAll(own.Select(reminder => this.UnregisterReminder(reminder, cancellation)));
    }
}
