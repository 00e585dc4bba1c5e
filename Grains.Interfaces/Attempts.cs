namespace Spreaders.Grains.Interfaces;

/// <summary>Where one piece of work has failed, and why.</summary>
[GenerateSerializer, Alias("attempts")]
internal sealed class Attempts
{
    private const int Fewest = 3;
    private const int MostNamed = 12;

    [Id(0)]
    private readonly Dictionary<string, string> causes = [];

    [Id(1)]
    private int count;

    /// <summary>Notes a failure, and says whether the work is worth another try.</summary>
    public bool Allow(SiloFaultException fault)
    {
        causes[fault.Silo.Endpoint.ToString()] = fault.Message;

        // A move can go astray, so there is also an end for work that never gets round all silos.
        return ++count < Fewest || (causes.Count < fault.Candidates && count < Fewest * fault.Candidates);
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
