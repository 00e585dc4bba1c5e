using Spreaders.Core.Choosing;

namespace Spreaders.Client.Runs;

/// <summary>What "choose" asks for beside its parameters, as it was typed.</summary>
internal sealed record ChoiceOrder(Goal Goal, string? Count, string? Among, IReadOnlyList<string> Sets);
