using Orleans.CodeGeneration;

namespace Spreaders.Grains.Interfaces;

/// <summary>Wakes a grain at intervals, also after its silo has died. Keyed by that grain's id.</summary>
[Alias("alarm"), Version(Release.Version)]
internal interface IAlarmGrain : IGrainWithStringKey
{
    [Alias("set")]
    Task Set(TimeSpan due, TimeSpan period);

    /// <summary>Sets the alarm only if it is missing, since setting it again would delay its next tick.</summary>
    [Alias("ensure")]
    Task Ensure(TimeSpan period);

    [Alias("cancel")]
    Task Cancel();
}

/// <summary>A grain that has work to do when nobody calls it.</summary>
[Alias("wakeable"), Version(Release.Version)]
internal interface IWakeable : IGrain
{
    [Alias("wake")]
    Task Wake();
}
