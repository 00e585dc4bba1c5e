using Spreaders.Core;

namespace Spreaders.Client.Results;

/// <summary>A file that appears whole or not at all: it is written under another name and then renamed.</summary>
internal sealed class PendingFile(string path) : IDisposable
{
    // Unbuffered, so that closing a draft on a full disk cannot fail a second time.
    private readonly FileStream draft = new(DraftOf(path), FileMode.Create, FileAccess.Write, FileShare.None, 0);

    public Stream Stream => draft;

    /// <summary>For a path that the user typed, where failing to create it is bad input.</summary>
    public static PendingFile ForUser(string path)
    {
        try
        {
            return new PendingFile(path);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InvalidInputException($"{path} cannot be written: its folder is missing or not writable.", fault);
        }
    }

    public static void Write(string path, Action<Stream> write)
    {
        using var file = new PendingFile(path);
        write(file.Stream);
        file.Commit();
    }

    /// <summary>Makes sure that the content is on the disk. After this only the rename is left.</summary>
    public void Finish()
    {
        if (draft.CanWrite)
        {
            draft.Flush(flushToDisk: true);
            draft.Dispose();
        }
    }

    public void Commit()
    {
        Finish();
        File.Move(draft.Name, path, overwrite: true);
    }

    public void Dispose()
    {
        draft.Dispose();
        File.Delete(draft.Name);
    }

    private static string DraftOf(string path) =>
        Path.Combine(Path.GetDirectoryName(Path.GetFullPath(path))!, $".{Path.GetFileName(path)}.partial");
}
