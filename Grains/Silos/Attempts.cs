using Spreaders.Grains.Interfaces;

namespace Spreaders.Grains.Silos;

/// <summary>Where one piece of work has failed, and why.</summary>
[GenerateSerializer, Alias("attempts")]
internal sealed class Attempts
{
    /// <summary>The tries that work gets even where there is only one silo.</summary>
    private const int Fewest = 3;

    /// <summary>Keeps the message short in a large cluster.</summary>
    private const int MostNamed = 12;

    [Id(0)]
    private readonly Dictionary<string, string> causes = [];

    [Id(1)]
    private int count;

    /// <summary>Notes a failure, and says whether the work is worth another try.</summary>
    public bool Allow(SiloFaultException fault)
    {
        causes[fault.Silo.Endpoint.ToString()] = fault.Message;
        count++;

        // Orleans may place a moving grain elsewhere than asked, so work that never reaches every silo must end too.
        var mayReachAnotherSilo = causes.Count < fault.Candidates && count < Fewest * fault.Candidates;
        return count < Fewest || mayReachAnotherSilo;
    }

    /// <summary>Each cause with its silos. A silo inside the client's process has no address worth naming.</summary>
    public string Explain(string work, bool namesSilos)
    {
        if (!namesSilos)
        {
            return $"The {work} keeps failing: {causes.Values.Last()}";
        }

        var byCause = causes
            .OrderBy(one => one.Key, StringComparer.Ordinal)
            .GroupBy(one => one.Value, one => one.Key)
            .Take(MostNamed)
            .Select(silos => $"On {List([.. silos])}: {silos.Key.TrimEnd('.')}.");
        return $"No silo could do the {work}. {string.Join(' ', byCause)}";
    }

    private static string List(string[] silos) =>
        string.Join(", ", silos.Take(MostNamed))
        + (silos.Length > MostNamed ? $" and {silos.Length - MostNamed} more" : "");
}
