using Spreaders.Client.Words;

namespace Spreaders.Client.Comparing;

/// <summary>What sentences call the two things compared: the last parts of their paths, if those differ.</summary>
internal sealed record RunNames(string One, string Other)
{
    private const int HeaderLength = 20;

    public static RunNames Of(string one, string other) =>
        Last(one) != Last(other) ? new(Quoted(Last(one)), Quoted(Last(other)))
        : one != other ? new(Quoted(one), Quoted(other))
        : new("the first run", "the second run");

    public static RunNames Of(CompareRecord record) => Of(record.Folder, record.Other);

    /// <summary>For the head of a column or an axis, which has little room.</summary>
    public static RunNames Brief(string one, string other) =>
        Last(one) != Last(other) ? new(End(Last(one), HeaderLength), End(Last(other), HeaderLength))
        : new(End(one, HeaderLength), End(other, HeaderLength));

    private static string Last(string path) => Path.GetFileName(Path.TrimEndingDirectorySeparator(path));

    private static string Quoted(string path) => $"'{End(path, Names.LabelLength)}'";

    // The end of a path is what tells two apart.
    private static string End(string path, int most) => path.Length > most ? $"…{path[^(most - 1)..]}" : path;
}
