namespace Emptor.Server.Tests.Released;

/// <summary>The folders of synthetic fixtures, one for each release.</summary>
internal static class Releases
{
    private static readonly string Root = Path.Combine(Places.Root, "tests", "Emptor.Server.Tests", "Released");

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Root).Select(Path.GetFileName)];

    public static string Current { get; } = typeof(InputException).Assembly.GetName().Version.ToString(3);

    public static string PathOf(string version, string name) => Path.Combine(Root, version, name);

    /// <summary>Whether to write a fixture of this version now. One that exists is never written again.</summary>
    public static bool Wants(string name)
    {
        bool wanted = Programs.Accepts && !File.Exists(PathOf(Current, name));
        Assert.True(wanted || File.Exists(PathOf(Current, name)), $"Write this version's {name} with EMPTOR_ACCEPT=1.");
        Directory.CreateDirectory(PathOf(Current, ""));
        return wanted;
    }

    /// <summary>Checks that a document has all that an earlier one had. It may have more fields.</summary>
    public static void AssertHolds(JsonNode earlier, JsonNode now)
    {
        switch (earlier)
        {
            case JsonObject fields:
                Assert.All(fields, field => AssertHolds(field.Value, now[field.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now.AsArray().Count);
                Assert.All(items, (item, index) => AssertHolds(item, now[index]));
                break;
            case JsonValue { Parent: JsonObject } csv when csv.GetPropertyName() == "/records":
                // A table may gain columns at its end, as an object may gain fields.
                string[] rows = ((string)csv).TrimEnd().ReplaceLineEndings("\n").Split('\n');
                string[] rowsNow = ((string)now).TrimEnd().ReplaceLineEndings("\n").Split('\n');
                Assert.Equal(rows.Length, rowsNow.Length);
                Assert.All(rows, (row, index) => Assert.StartsWith($"{row},", $"{rowsNow[index]},"));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(earlier, now), $"{earlier?.GetPath()} was {earlier}, and is {now}.");
                break;
        }
    }
}
