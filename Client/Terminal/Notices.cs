using Spreaders.Core;

namespace Spreaders.Client.Terminal;

/// <summary>Lines for the user on standard error.</summary>
internal sealed class Notices(bool quiet)
{
    private readonly HashSet<string> warned = [];

    public bool Quiet => quiet;

    /// <summary>Set while a progress bar is drawn, so that lines go above it.</summary>
    public Action<string>? Above { get; set; }

    public void Tell(string text)
    {
        if (!quiet)
        {
            Write(text);
        }
    }

    public void Warn(string text)
    {
        lock (warned)
        {
            warned.Add(text);
        }

        Write($"warning: {text}");
    }

    /// <summary>The warnings that a summary must give. One that alone goes to a file keeps them all.</summary>
    public List<string> LeftToGive(IEnumerable<string> warnings)
    {
        lock (warned)
        {
            return [.. Console.IsOutputRedirected && !Console.IsErrorRedirected ? warnings : warnings.Except(warned)];
        }
    }

    private void Write(string text) =>
        TerminalLayout
            .Lines(SafeText.Of(text), TerminalLayout.WidthOf(Console.IsErrorRedirected))
            .ForEach(Above ?? Console.Error.WriteLine);
}
