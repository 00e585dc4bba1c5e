using Spreaders.Client.Results;

namespace Spreaders.Client.Words;

/// <summary>What the terminal and the report say of the groups of one p.</summary>
internal static class GroupText
{
    /// <summary>Null for a run with no groups.</summary>
    public static (string Answer, TextTable Table)? Of(RunRecord run, PointRecord point) => null;
}
