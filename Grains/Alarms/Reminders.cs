namespace Spreaders.Grains.Alarms;

internal static class Reminders
{
    public static async Task CancelReminder(this Grain grain, string name)
    {
        if (await grain.GetReminder(name) is { } reminder)
        {
            await grain.UnregisterReminder(reminder);
        }
    }
}
