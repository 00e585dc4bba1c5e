namespace Spreaders.Tests;

/// <summary>Finds files of the checkout from the folder that a test or benchmark runs in.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    /// <summary>One of the project's own files in Tests/Data.</summary>
    public static string Data(string name) => Path.Combine(Root, "Tests", "Data", name);

    /// <summary>A file in the optional folder of third-party material. It may not exist.</summary>
    public static string Shared(string name) => Path.GetFullPath(Path.Combine(ThirdParty, name));

    private static string ThirdParty =>
        Environment.GetEnvironmentVariable("SPREADERS_THIRD_PARTY") ?? Path.Combine(Root, "..", "shared");

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Orleans.sln")))
        {
            folder = folder.Parent ?? throw new FileNotFoundException("Orleans.sln is in no parent folder.");
        }

        return folder.FullName;
    }
}
