namespace Spreaders.Silo.Storage;

/// <summary>Finds a file system with no locks, whose refusal SQLite may mistake for a held lock and wait on.</summary>
internal static class FileLocks
{
    // Linux' ENOLCK, ENOSYS and EOPNOTSUPP, which .NET passes on as the HResult.
    private static readonly int[] Unsupported = [37, 38, 95];

    public static bool AreMissingBeside(string path)
    {
        if (!OperatingSystem.IsLinux())
        {
            return false;
        }

        try
        {
            // The trial has its own file, since closing any handle on a file drops all of the process' locks on it.
            using var trial = File.Create($"{path}.trial", 1, FileOptions.DeleteOnClose);
            trial.Lock(0, 1);
            return false;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return Unsupported.Contains(fault.HResult);
        }
    }
}
