using Spreaders.Core.Formats.Text;

namespace Spreaders.Client.Results;

/// <summary>Finds the value of p that a saved row belongs to, though its p and λ may have been rounded.</summary>
internal sealed class PointMatcher(SavedTable table, RunRecord run)
{
    private readonly int p = table.Column("p");
    private readonly int lambda = table.Column("lambda");
    private string? pText;
    private string? lambdaText;
    private int[] points = [];

    /// <summary>The places in the run's results that fit the current row: one, unless the run repeats a p.</summary>
    public int[] Points()
    {
        // Rows of one p usually stand together, so the last answer is kept.
        if (pText is null || !table[p].SequenceEqual(pText) || !table[lambda].SequenceEqual(lambdaText))
        {
            pText = table[p].ToString();
            lambdaText = table[lambda].ToString();
            points = Find();
        }

        return points;
    }

    private int[] Find()
    {
        var fitting = run.Results.Index()
            .Where(point => SavedTable.MayBe(pText, point.Item.P) && SavedTable.MayBe(lambdaText, point.Item.Lambda))
            .ToArray();
        var typed = (Numeral.Real(pText), Numeral.Real(lambdaText));
        var exact = Array.FindAll(fitting, point => (point.Item.P, point.Item.Lambda) == typed);
        var found = exact.Length > 0 ? exact : fitting;
        var cells = $"p = {Phrase.Quote(pText)} with lambda = {Phrase.Quote(lambdaText)}";
        return found.DistinctBy(point => point.Item.P).Count() switch
        {
            0 => throw table.RowDamage($"{cells} is not of the run in run.json"),
            1 => [.. found.Select(point => point.Index)],
            _ => throw table.RowDamage($"{cells} is rounded too far to tell the run's values apart"),
        };
    }
}
