// Each suite prints a Markdown table. The first argument names the suite; the rest are its own.
var suites = new Dictionary<string, Action<string[]>>();

if (args is [var name, .. var rest] && suites.TryGetValue(name, out var suite))
{
    suite(rest);
    return 0;
}

Console.Error.WriteLine($"Name a suite: {string.Join(", ", suites.Keys)}.");
return 2;
