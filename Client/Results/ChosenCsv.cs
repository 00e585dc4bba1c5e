namespace Spreaders.Client.Results;

/// <summary>chosen.csv: for each p, the chosen nodes in order, with the infections of the first so many.</summary>
internal static class ChosenCsv
{
    public const string Header = "p,lambda,order,node,infections,infections_se";

    public static long Rows(IEnumerable<ChoicePointRecord> results) =>
        results.Sum(point => SetOf(point).Nodes.Count + 1L);

    public static void Write(Stream stream, IEnumerable<ChoicePointRecord> results)
    {
        using var csv = new CsvWriter(stream, Header.Split(','));
        foreach (var point in results)
        {
            foreach (var (order, node, infections) in SetOf(point).Orders())
            {
                csv.Cells(point.P, point.Lambda, order, node, infections?.Value, infections?.Error);
            }
        }
    }

    private static SetRecord SetOf(ChoicePointRecord point) => point.Chosen ?? point.Nobody;
}
