using Spreaders.Core.Choosing;

namespace Spreaders.Client.Results;

/// <summary>The promised names of the rules and of the user's sets, in rivals.csv and choice.json.</summary>
internal static class SetNames
{
    public static string Of(Rule rule) =>
        rule switch
        {
            Rule.Random => "random",
            Rule.TopSpreaders => "top_spreaders",
            Rule.Degree => "degree",
            Rule.AdaptiveDegree => "adaptive_degree",
            Rule.CollectiveInfluence => "collective_influence",
            Rule.NetShield => "netshield",
            Rule.AdaptiveEigenvector => "adaptive_eigenvector",
            _ => throw new ArgumentOutOfRangeException(nameof(rule)),
        };

    /// <summary>A different name for each file: its own if that suffices, else its path, else a number too.</summary>
    public static List<string> Of(IReadOnlyList<string> paths)
    {
        List<string> names = [];
        foreach (var path in paths)
        {
            var file = Path.GetFileName(path);
            var isShared = paths.Any(other => other != path && Path.GetFileName(other) == file);
            var plain = SetRecord.OwnPrefix + (isShared ? path : file);
            var name = plain;
            for (var number = 2; names.Contains(name); number++)
            {
                name = $"{plain} ({number})";
            }

            names.Add(name);
        }

        return names;
    }
}
