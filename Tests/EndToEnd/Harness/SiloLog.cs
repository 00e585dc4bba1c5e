namespace Spreaders.Tests.EndToEnd.Harness;

/// <summary>What a silo has written to standard error.</summary>
internal static class SiloLog
{
    public static string[] Lines(Child silo) => silo.Errors.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Every line must be one that the test expects, so that no raw text slips through.</summary>
    public static void HoldsOnly(Child silo, params string[] sentences) =>
        Assert.All(Lines(silo), line =>
            Assert.Matches($@"^(\S+ \S+Z \w+|error): ({string.Join('|', sentences)})", line)
        );
}
