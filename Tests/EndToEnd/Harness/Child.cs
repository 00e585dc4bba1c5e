using System.Diagnostics;
using System.Text;

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>A process that a test has started. It is ended, by its id, when disposed.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();

    public Child(
        string folder,
        IEnumerable<string> command,
        IReadOnlyDictionary<string, string> variables,
        string input = ""
    )
    {
        // Tests run as a shell's background job inherit an ignored SIGINT, and would pass it on to the child.
        command = OperatingSystem.IsLinux() ? ["env", "--default-signal=INT", .. command] : command;
        var start = new ProcessStartInfo(command.First(), command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        foreach (var name in start.Environment.Keys.Where(IsWithheld).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public int ExitCode => process.ExitCode;

    public string Output => Text(output);

    public string Errors => Text(errors);

    /// <summary>A developer's own cluster or collector must never be reached by a test.</summary>
    public static bool IsWithheld(string variable) => variable.Split('_')[0] is "SPREADERS" or "OTEL";

    public async Task<Child> Exit()
    {
        await Eventually.Holds(
            () => process.HasExited,
            () => $"{process.StartInfo.FileName} {string.Join(' ', process.StartInfo.ArgumentList)} to exit.\n{Output}\n{Errors}"
        );
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        return this;
    }

    public async Task<Child> Exit(int code)
    {
        await Exit();
        Assert.True(ExitCode == code, $"Exit code {ExitCode}, not {code}.\n{Output}\n{Errors}");
        return this;
    }

    public async Task Prints(string text)
    {
        await Eventually.Holds(
            () => HasExited || (Output + Errors).Contains(text, StringComparison.Ordinal),
            () => $"'{text}' in\n{Output}\n{Errors}"
        );
        Assert.True(
            (Output + Errors).Contains(text, StringComparison.Ordinal),
            $"It ended without '{text}'.\n{Output}\n{Errors}"
        );
    }

    public void Signal(string name)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals need a Unix.");
        Assert.False(HasExited, $"It ended before SIG{name}.\n{Output}\n{Errors}");
        using var kill = Process.Start("sh", ["-c", $"kill -s {name} {Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit(10_000);
    }

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : $"{line}\n");
        }
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}
