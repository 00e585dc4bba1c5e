using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using Spreaders.Core;
using Spreaders.Grains;
using Spreaders.Silo.Diagnostics;

namespace Spreaders.Silo.Commands;

/// <summary>Runs a command line for either executable, and turns its outcome into one line and an exit code.</summary>
/// <remarks>It is here because Client references Silo, and no project below them may use the console.</remarks>
internal static class CommandRunner
{
    /// <summary>Writes a line to standard error. The client fits it to the terminal.</summary>
    public static Action<string> Complain { get; set; } = line => Console.Error.WriteLine(SafeText.Of(line));

    public static async Task<int> Run(RootCommand root, string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(false);

        // Memory can run out on any thread, also on one of the runtime's, where nothing catches it.
        AppDomain.CurrentDomain.UnhandledException += (_, thrown) =>
            Environment.Exit(Fail((Exception)thrown.ExceptionObject));

        // No response files: a network may well be called "@home.csv".
        var parsing = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(args.Length > 0 ? args : ["--help"], parsing);
        if (UsageError.Of(parsed) is { } mistake)
        {
            return Fail(ExitCode.BadInput, mistake);
        }

        using var interrupt = new CancellationTokenSource();
        void OnSignal(PosixSignalContext signal)
        {
            // A second signal ends the process at once.
            signal.Cancel = !interrupt.IsCancellationRequested;
            _ = interrupt.CancelAsync();
        }

        using var sigint = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        using var sigterm = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
        try
        {
            var configuration = new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await parsed.InvokeAsync(configuration, interrupt.Token);
        }
        catch (InvalidInputException refusal)
        {
            return Fail(ExitCode.BadInput, refusal.Message);
        }
        catch (Exception fault) when (interrupt.IsCancellationRequested)
        {
            Complain(fault is FailureException ? fault.Message : "Interrupted.");
            return ExitCode.Interrupted;
        }
        catch (FailureException failure)
        {
            return Fail(ExitCode.Failed, failure.Message);
        }
        catch (Exception fault)
        {
            return Fail(fault);
        }
    }

    private static int Fail(Exception unexpected)
    {
        Console.Error.Write(LineLogger.ShowsRawText ? $"{unexpected}\n" : "");
        return Fail(ExitCode.Failed, Faults.Describe(unexpected));
    }

    private static int Fail(int code, string message)
    {
        Complain($"error: {message}");
        return code;
    }
}
