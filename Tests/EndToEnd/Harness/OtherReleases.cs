using System.Formats.Tar;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Spreaders.Core.Avalanches;

namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>The "spreaders.dll" of other releases, built once into artifacts/releases.</summary>
internal static partial class OtherReleases
{
    private const string FirstCommit = "ffd1221";
    private const string SecondCommit = "8e72ebf";

    private static readonly string Cache = Path.Combine(Repository.Root, "artifacts", "releases");
    private static readonly string NextFolder = Path.Combine(Cache, $"after-{HashOfToday()}");
    private static readonly string[] Projects = ["Core", "Grains.Interfaces", "Grains", "Silo", "Client"];
    private static readonly SemaphoreSlim OneBuildAtATime = new(1);

    /// <summary>Release 1, from the git history. Without that the test is skipped, except in CI.</summary>
    public static Task<string> First() => OfCommit(FirstCommit);

    /// <summary>Release 2, in the same way.</summary>
    public static Task<string> Second() => OfCommit(SecondCommit);

    /// <summary>Today's sources with the next kernel version, which is all that tells releases apart.</summary>
    public static Task<string> Next() => Built(NextFolder, CopyAsNext);

    private static Task<string> OfCommit(string commit) =>
        Built(Path.Combine(Cache, commit), sources => CheckOut(commit, sources));

    private static string HashOfToday()
    {
        var today = Directory.GetFiles(AppContext.BaseDirectory, "?preaders*.dll").Where(IsProduct).Order();
        return Convert.ToHexStringLower(SHA256.HashData([.. today.SelectMany(File.ReadAllBytes)]), 0, 8);
    }

    private static bool IsProduct(string path) => !Path.GetFileName(path).Contains(".Tests.", StringComparison.Ordinal);

    private static async Task<string> Built(string folder, Func<Scratch, Task> writeSources)
    {
        await OneBuildAtATime.WaitAsync(TestContext.Current.CancellationToken);
        try
        {
            if (!Directory.Exists(folder))
            {
                using var sources = new Scratch();
                await writeSources(sources);
                string[] quick = ["-nodeReuse:false", "-m:1", "-p:RunAnalyzers=false", "-p:NuGetAudit=false"];
                await sources.Launch([Scratch.Dotnet, "build", "Client", "-c", "Release", .. quick]).Exit(0);
                Keep(sources["Client/bin/Release/net10.0"], folder);
            }

            return Path.Combine(folder, "spreaders.dll");
        }
        finally
        {
            OneBuildAtATime.Release();
        }
    }

    /// <summary>Only a whole copy gets the name. Builds of sources that have changed since are dropped.</summary>
    private static void Keep(string built, string folder)
    {
        var partial = Directory.CreateDirectory($"{folder}.partial").FullName;
        Copy(built, Directory.GetFiles(built, "*", SearchOption.AllDirectories), partial);
        Directory.Move(partial, folder);
        foreach (var stale in Directory.GetDirectories(Cache, "after-*").Where(one => one != NextFolder))
        {
            Directory.Delete(stale, recursive: true);
        }
    }

    private static void Copy(string source, IEnumerable<string> files, string target)
    {
        foreach (var file in files)
        {
            var copy = Path.Combine(target, Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy, overwrite: true);
        }
    }

    private static async Task CheckOut(string commit, Scratch sources)
    {
        var git = await sources
            .Launch([Scratch.Need("git"), "-C", Repository.Root, "archive", "-o", sources["all.tar"], commit])
            .Exit();
        var mayBeSkipped = Environment.GetEnvironmentVariable("CI") != "true";
        Assert.SkipWhen(git.ExitCode != 0 && mayBeSkipped, $"This checkout lacks commit {commit}: {git.Errors}");
        await git.Exit(0);
        await TarFile.ExtractToDirectoryAsync(sources["all.tar"], sources.Folder, false);
    }

    private static Task CopyAsNext(Scratch sources)
    {
        var files = Projects
            .SelectMany(project =>
                Directory.GetFiles(Path.Combine(Repository.Root, project), "*", SearchOption.AllDirectories)
            )
            .Concat(Directory.GetFiles(Repository.Root))
            .Where(path =>
                Path.GetRelativePath(Repository.Root, path).Split(Path.DirectorySeparatorChar)
                    is not ([".git"] or [_, "bin" or "obj", ..])
            );
        Copy(Repository.Root, files, sources.Folder);

        var kernel = Assert.Single(Directory.GetFiles(sources["Core"], "Kernel.cs", SearchOption.AllDirectories));
        Assert.Single(VersionNumber().Matches(File.ReadAllText(kernel)));
        File.WriteAllText(kernel, VersionNumber().Replace(File.ReadAllText(kernel), $"{Kernel.Version + 1}"));
        return Task.CompletedTask;
    }

    [GeneratedRegex(@"(?<=const int Version = )\d+")]
    private static partial Regex VersionNumber();
}
