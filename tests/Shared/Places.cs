namespace Emptor.Testing;

/// <summary>Where the repository's files and the public data sets are.</summary>
internal static class Places
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Clinic => Path.Combine(Root, "examples", "clinic.csv");

    /// <summary>The built tool, to run with <c>dotnet</c>.</summary>
    public static string Tool => Built("Emptor.Cli");

    /// <summary>A program that was built beside the tests.</summary>
    public static string Built(string name) =>
        Path.Combine(
            AppContext.BaseDirectory,
            "..",
            "..",
            name,
            new DirectoryInfo(AppContext.BaseDirectory).Name,
            $"{name}.dll"
        );

    /// <summary>The path of a public data set. The test is skipped where it is absent.</summary>
    public static string Data(string name)
    {
        Needs.SlowMark("the public data");
        string folder = Environment.GetEnvironmentVariable("EMPTOR_DATA") ?? Path.Combine("..", "shared", "data");
        string path = Path.GetFullPath(Path.Combine(Root, folder, name));
        Assert.SkipUnless(Path.Exists(path), $"{name} is not in EMPTOR_DATA.");
        return path;
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Emptor.slnx")) ? folder : FindRoot(Path.GetDirectoryName(folder));
}
