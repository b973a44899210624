namespace Emptor.Campaigns;

/// <summary>The text files in this assembly. They are found by name, so a kind can bring its own.</summary>
internal static class Embedded
{
    public static IEnumerable<string> Names(string ending) =>
        typeof(Embedded)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.EndsWith(ending, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);

    public static string Text(string name)
    {
        var resource = typeof(Embedded).Assembly.GetManifestResourceStream(name);
        using var reader = new StreamReader(resource ?? throw new InvalidOperationException($"No {name}."));
        return reader.ReadToEnd();
    }
}
