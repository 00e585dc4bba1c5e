using System.Text.Json;
using Spreaders.Client.Results;
using Spreaders.Core;

namespace Spreaders.Client.Comparing;

/// <summary>Writes a comparison. It replaces only the files of an earlier one.</summary>
internal static class CompareFiles
{
    public const string Csv = "compare.csv";
    public const string Html = "compare.html";
    public const string Json = "compare.json";

    private const string Header =
        "score,source,ranked_by,p,lambda,nodes,top,kendall_tau,top_overlap,imprecision,best_kendall_tau,"
        + "other_p,other_lambda,other_best_kendall_tau,reverse_imprecision";

    public static void Write(CompareRecord record, string path)
    {
        using var folder = new ResultFolder(path);
        folder.Lock();
        folder.RequireOwn(Csv, $"{Header}\n");
        folder.RequireOwn(Html, ResultFolder.PageMark);
        folder.RequireOwn(Json, "\"compared_with\"");
        if (Path.GetFullPath(record.Other) == Path.GetFullPath(folder[Csv]))
        {
            throw new InvalidInputException($"{record.Other} would be replaced by the result. Choose another --out.");
        }

        ComparePage.Of(record).Save(folder[Html]);
        PendingFile.Write(folder[Csv], stream => WriteCsv(stream, record));
        PendingFile.Write(folder[Json], stream => JsonSerializer.Serialize(stream, record, ResultJson.Options));
    }

    private static void WriteCsv(Stream stream, CompareRecord record)
    {
        using var csv = new CsvWriter(stream, Header.Split(','));
        foreach (var (run, other, top, scores) in record.Results)
        {
            foreach (var row in scores)
            {
                csv.Row(
                    [row.Score, row.Source, run.RankedBy.ToString().ToLowerInvariant()],
                    run.P, run.Lambda, row.Nodes, top, row.KendallTau, row.TopOverlap, row.Imprecision,
                    run.BestKendallTau, other?.P, other?.Lambda, other?.BestKendallTau, row.ReverseImprecision
                );
            }
        }
    }
}
