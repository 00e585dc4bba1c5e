using Spreaders.Benchmarks;

// Each suite prints a Markdown table. The first argument names the suite; the rest are its own.
var suites = new Dictionary<string, Action<string[]>>
{
    ["guide"] = GuideSuite.Run,
    ["coverage"] = CoverageSuite.Run,
    ["processes"] = ProcessSuite.Run,
    ["sir"] = SirSuite.Run,
    ["choosing"] = ChoosingSuite.Run,
    ["speed"] = SpeedSuite.Run,
    ["thinning"] = ThinningSuite.Run,
    ["command"] = CommandSuite.Run,
    ["cluster"] = ClusterSuite.Run,
    ["capacity"] = _ => CapacitySuite.Run(),
    ["kernel"] = KernelParts.Run,
    ["reading"] = ReadingSuite.Run,
    ["theory"] = TheorySuite.Run,
};

if (args is [var name, .. var rest] && suites.TryGetValue(name, out var suite))
{
    suite(rest);
    return 0;
}

Console.Error.WriteLine($"Name a suite: {string.Join(", ", suites.Keys)}.");
return 2;
