namespace Spreaders.Client.Runs;

internal static class Interruptible
{
    /// <summary>Runs work on another thread, so that Ctrl-C ends the wait even if the work never checks.</summary>
    public static Task<T> Run<T>(Func<T> work, CancellationToken token) => Task.Run(work, token).WaitAsync(token);
}
