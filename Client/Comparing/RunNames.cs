using Spreaders.Client.Words;

namespace Spreaders.Client.Comparing;

/// <summary>What sentences call the two things compared: the last parts of their paths, if those differ.</summary>
internal sealed record RunNames(string One, string Other)
{
    public static RunNames Of(string one, string other) =>
        Last(one) != Last(other) ? new(Quoted(Last(one)), Quoted(Last(other)))
        : one != other ? new(Quoted(one), Quoted(other))
        : new("the first run", "the second run");

    public static RunNames Of(CompareRecord record) => Of(record.Folder, record.Other);

    private static string Last(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));

    // The end of a path is what tells two apart.
    private static string Quoted(string path) =>
        path.Length > Names.LabelLength ? $"'…{path[^(Names.LabelLength - 1)..]}'" : $"'{path}'";
}
