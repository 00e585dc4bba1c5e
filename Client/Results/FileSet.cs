namespace Spreaders.Client.Results;

/// <summary>The files that every folder of one kind has, each with a mark that shows it to be the product's.</summary>
/// <param name="Record">The JSON file that vouches for the others.</param>
/// <param name="Tables">The files that only this kind has, beside its record.</param>
internal sealed record FileSet(string Record, (string Name, string Mark)[] Tables)
{
    public const string RecordMark = "\"kernel_version\"";

    public static FileSet OfRanking { get; } =
        new(
            ResultFolder.Record,
            [
                (ResultFolder.Nodes, NodesCsv.HeaderStart),
                (ResultFolder.Centralities, CentralitiesCsv.Header),
                (ResultFolder.Distributions, DistributionsCsv.Header),
            ]
        );

    public static FileSet OfChoice { get; } =
        new(
            ResultFolder.ChoiceJson,
            [(ResultFolder.Chosen, ChosenCsv.Header), (ResultFolder.Rivals, RivalsCsv.Header)]
        );

    public IEnumerable<(string Name, string Mark)> All =>
        [
            .. Tables,
            (Record, RecordMark),
            (ResultFolder.Report, ResultFolder.PageMark),
            (ResultFolder.Drawing, DrawnNetwork.Mark),
        ];

    public static FileSet Of(StudyRecord record) => record is ChoiceRecord ? OfChoice : OfRanking;
}
