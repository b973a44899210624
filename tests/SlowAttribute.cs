using Xunit.v3;

namespace Emptor;

/// <summary>
/// Keeps a test, or a class and those derived from it, out of <c>scripts/test --quick</c>. It is for tests that take
/// well over a second for all their cases, or that need PostgreSQL, Chromium or the public data.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute
{
    public const string Trait = "Speed";

    public IReadOnlyCollection<KeyValuePair<string, string>> GetTraits() => [new(Trait, "Slow")];
}
