using Spreaders.Grains.Interfaces;
using Spreaders.Grains.Storage;

namespace Spreaders.Grains.Alarms;

/// <summary>A stored grain that an <see cref="AlarmGrain"/> wakes at intervals, even if nobody calls it.</summary>
internal abstract partial class WakingGrain<TState>(IPersistentState<TState> storage)
    : StoredGrain<TState>(storage),
        IWakeable
    where TState : StoredState, new()
{
    /// <summary>The time between calls of <see cref="Wake"/>, unless the grain sets another.</summary>
    protected abstract TimeSpan Period { get; }

    protected IAlarmGrain Alarm => GrainFactory.GetGrain<IAlarmGrain>(this.GetGrainId().ToString());

    public abstract Task Wake();

    protected Task SetAlarm() => Alarm.Set(Period, Period);
}
