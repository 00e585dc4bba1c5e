using Spreaders.Core.Formats.Text;

namespace Spreaders.Core.Formats.Tables;

/// <summary>The first rows of a table. Every guess is made from them, so the rest can stream.</summary>
/// <param name="Rows">The rows that are neither blank nor comments.</param>
/// <param name="Separator">What they were split at.</param>
/// <param name="IsWhole">Whether they are all the rows in the file.</param>
internal sealed record TableSample(SampleRow[] Rows, char Separator, bool IsWhole)
{
    // Larger samples would make guesses surer, but slow down the start of every read.
    public const int MostRows = 5000;
    public const int RowsPerSeparator = 200;

    public string SeparatorName =>
        Separator switch
        {
            RowReader.Spaces => "spaces",
            '\t' => "tabs",
            ',' => "commas",
            ';' => "semicolons",
            _ => $"'{Separator}'",
        };

    /// <summary>Looks ahead in the source and takes nothing from it.</summary>
    public static TableSample Take(TextSource source, char separator, int most = MostRows, int? length = null)
    {
        var (text, isWhole) = source.Peek(length ?? TextSource.PeekLength);
        var ahead = source.Replay(text);
        var reader = new RowReader(ahead, separator);
        var rows = new List<SampleRow>();
        while (rows.Count < most && ahead.PeekChar() >= 0)
        {
            var before = ahead.Line;
            try
            {
                if (reader.Next())
                {
                    rows.Add(SampleRow.Of(reader, ahead.Line));
                }
            }
            catch (InvalidInputException) when (ahead.Line > before)
            {
                // The separator may be the wrong one. If it is not, the real reading meets the same fault.
                rows.Add(new([], ahead.Line));
            }
        }

        return new([.. rows], separator, isWhole && rows.Count < most);
    }
}
