namespace Spreaders.Client.Results;

/// <summary>rivals.csv: what chosen.csv has, for each usual rule and each of the user's sets.</summary>
internal static class RivalsCsv
{
    public const string Header = "p,lambda,rule,order,node,infections,infections_se";

    public static long Rows(IEnumerable<ChoicePointRecord> results) =>
        results.SelectMany(SetsOf).Sum(set => set.Nodes.Count + 1L);

    public static void Write(Stream stream, IEnumerable<ChoicePointRecord> results)
    {
        using var csv = new CsvWriter(stream, Header.Split(','));
        foreach (var point in results)
        {
            foreach (var set in SetsOf(point))
            {
                foreach (var (order, node, infections) in set.Orders())
                {
                    csv.Cells(point.P, point.Lambda, set.Name, order, node, infections?.Value, infections?.Error);
                }
            }
        }
    }

    private static IEnumerable<SetRecord> SetsOf(ChoicePointRecord point) => point.Rivals.Concat(point.OwnSets);
}
