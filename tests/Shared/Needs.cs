namespace Emptor.Testing;

/// <summary>Decides what becomes of a test that needs more than the repository has.</summary>
internal static class Needs
{
    private static bool IsUnderCi =>
        Environment.GetEnvironmentVariable("CI")?.ToLowerInvariant() is not (null or "" or "0" or "false");

    /// <summary>Skips the test if a program was not found. Under CI it fails, since nobody would see a skip.</summary>
    public static void Program(string name, string path)
    {
        SlowMark(name);
        string missing = $"{name} is not installed. scripts/install-test-tools installs it, or says how to.";
        Assert.False(path is null && IsUnderCi, $"{missing} Under CI, the tests that need it may not be skipped.");
        Assert.SkipWhen(path is null, missing);
    }

    /// <summary>Fails a test that would make the quick run need something.</summary>
    public static void SlowMark(string needed) =>
        Assert.True(
            TestContext.Current.Test?.Traits.ContainsKey(SlowAttribute.Trait) ?? true,
            $"The quick run does without {needed}. Mark this test or its class [Slow]."
        );
}
