using System.Text.Json.Nodes;
using nietras.SeparatedValues;

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>What a command wrote to standard output and to standard error.</summary>
internal sealed record Printed(string Output, string Errors);

/// <summary>
/// An empty folder in which a test runs the product as a user would. All that it starts ends with it.
/// </summary>
internal sealed class Scratch : IDisposable
{
    private readonly List<Child> children = [];

    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    public string Folder { get; } = Directory.CreateTempSubdirectory("spreaders-test-").FullName;

    /// <summary>Environment variables for what is started from now on.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>Set by <see cref="InProcessTests"/> alone.</summary>
    public bool MayRunInProcess { get; set; }

    public string this[string name] => Path.Combine(Folder, name);

    /// <summary>One of the product's programs.</summary>
    public static string Built(string name) => Path.Combine(AppContext.BaseDirectory, name);

    /// <summary>
    /// The path of a program. Without it the test is skipped, except in CI, which must have everything.
    /// </summary>
    public static string Need(string program)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
        Assert.False(found is null && Environment.GetEnvironmentVariable("CI") == "true", $"CI has no {program}.");
        Assert.SkipWhen(found is null, $"{program} is not installed.");
        return found;
    }

    public Child Launch(IEnumerable<string> command, string input = "")
    {
        var child = new Child(Folder, command, Variables, input);
        lock (children)
        {
            children.Add(child);
        }

        return child;
    }

    /// <summary>Starts "spreaders" with arguments split at spaces.</summary>
    public Child Start(string arguments, string input = "") =>
        Launch([Dotnet, Built("spreaders.dll"), .. Words(arguments)], input);

    /// <summary>Runs "spreaders" to its end, and expects the exit code.</summary>
    public async Task<Printed> Run(string arguments, int exitCode = 0)
    {
        if (MayRunInProcess && InProcess.IsLikeAChild && Variables.Count == 0)
        {
            return await InProcess.Run(Folder, Words(arguments), exitCode);
        }

        var child = await Start(arguments).Exit(exitCode);
        return new Printed(child.Output, child.Errors);
    }

    /// <summary>Expects one line on standard error that holds the cause, and so no stack trace.</summary>
    public async Task Refuses(string arguments, int exitCode, string cause)
    {
        var printed = await Run(arguments, exitCode);
        Assert.Contains(cause, Assert.Single(printed.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.Empty(printed.Output);
    }

    public void Write(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name])!);
        File.WriteAllText(this[name], text);
    }

    public void CopyFrom(string source, string folder)
    {
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(this[folder], Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    public string Read(string name) => File.ReadAllText(this[name]);

    public JsonNode Json(string name) => JsonNode.Parse(Read(name))!;

    public List<Dictionary<string, string>> Csv(string name)
    {
        using var reader = Sep.New(',').Reader(options => options with { Unescape = true }).FromFile(this[name]);
        var header = reader.Header.ColNames;
        return [.. reader.Enumerate(row => header.Zip(row[..].ToStringsArray()).ToDictionary())];
    }

    public string[] Entries(string name) =>
        [.. Directory.EnumerateFileSystemEntries(this[name]).Select(entry => Path.GetFileName(entry)).Order()];

    public void Dispose()
    {
        children.ForEach(child => child.Dispose());
        Directory.Delete(Folder, recursive: true);
    }

    private static string[] Words(string arguments) => arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
