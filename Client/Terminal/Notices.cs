using Spreaders.Core;

namespace Spreaders.Client.Terminal;

/// <summary>Lines for the user on standard error.</summary>
internal sealed class Notices(bool quiet)
{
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

    public void Warn(string text) => Write($"warning: {text}");

    private void Write(string text) =>
        TerminalLayout
            .Lines(SafeText.Of(text), TerminalLayout.WidthOf(Console.IsErrorRedirected))
            .ForEach(Above ?? Console.Error.WriteLine);
}
