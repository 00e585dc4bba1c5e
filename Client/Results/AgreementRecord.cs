using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;
using Spreaders.Core.Comparisons;

namespace Spreaders.Client.Results;

/// <summary>"agreement" in run.json: the numbers, then what was said of them. Each is a promised key.</summary>
internal sealed record AgreementRecord : Agreement
{
    [JsonConstructor]
    public AgreementRecord() { }

    [SetsRequiredMembers]
    public AgreementRecord(Agreement numbers)
        : base(numbers) { }

    /// <summary>The findings, a sentence or two each.</summary>
    [JsonPropertyName("verdict"), JsonPropertyOrder(1)]
    public IReadOnlyList<string> Verdict { get; init; } = [];

    /// <summary>Reasons not to trust a theory or a number.</summary>
    [JsonPropertyName("warnings"), JsonPropertyOrder(2)]
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What each warning is about. Releases 1 and 2 did not say.</summary>
    [JsonPropertyName("warning_kinds"), JsonPropertyOrder(3)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WarningKind>? WarningKinds { get; init; }
}
