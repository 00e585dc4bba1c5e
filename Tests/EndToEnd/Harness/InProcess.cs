using System.Reflection;

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>Calls the tool's entry point in this process, which saves starting and compiling it each time.</summary>
/// <remarks>
/// The console, the working folder and the environment belong to the whole process, so only
/// <see cref="InProcessTests"/>, which run with no other test beside them, may come here.
/// </remarks>
internal static class InProcess
{
    private static readonly MethodInfo Main = Assembly.Load("spreaders").EntryPoint!;

    /// <summary>On a terminal the tool would wrap its lines and draw progress bars, unlike a child on pipes.</summary>
    public static bool IsLikeAChild => Console.IsOutputRedirected && Console.IsErrorRedirected;

    public static async Task<Printed> Run(string folder, string[] arguments, int exitCode)
    {
        foreach (var name in Environment.GetEnvironmentVariables().Keys.Cast<string>().Where(Child.IsWithheld))
        {
            Environment.SetEnvironmentVariable(name, null);
        }

        var ownFolder = Environment.CurrentDirectory;
        var ownOutput = Console.Out;
        var ownErrors = Console.Error;
        using var output = new StringWriter { NewLine = "\n" };
        using var errors = new StringWriter { NewLine = "\n" };
        try
        {
            Environment.CurrentDirectory = folder;
            Console.SetOut(output);
            Console.SetError(errors);
            var main = Task.Run(() => (int)Main.Invoke(null, [arguments])!);
            var code = await main.WaitAsync(Eventually.Limit, TestContext.Current.CancellationToken);
            Assert.True(code == exitCode, $"Exit code {code}, not {exitCode}.\n{output}\n{errors}");
            return new Printed(output.ToString(), errors.ToString());
        }
        finally
        {
            Environment.CurrentDirectory = ownFolder;
            Console.SetOut(ownOutput);
            Console.SetError(ownErrors);
        }
    }
}
