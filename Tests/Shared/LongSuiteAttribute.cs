using Xunit.v3;

namespace Spreaders.Tests;

/// <summary>
/// Moves a test, or all tests of a class, from the quick suite to the long one: those with real clusters, browsers,
/// interruptions, builds of other releases or long statistics. Suites.props selects by this trait.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class LongSuiteAttribute : Attribute, ITraitAttribute
{
    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new("Suite", "long")];
}
