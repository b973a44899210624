using System.Text.RegularExpressions;

namespace Emptor.Server.Tests.Surface;

/// <summary>
/// The core names no kind of campaign, and no kind names another. Each kind has a namespace of its own, so code that
/// does not name that cannot reach its types.
/// </summary>
public class ModuleTests
{
    private const int MostFilesInAFolder = 25;
    private const string TheList = "Emptor.Server/Kinds/CampaignKinds.cs";

    private static readonly string Source = Path.Combine(Places.Root, "src");

    public static TheoryData<string> Kinds => [.. CampaignKinds.Modules.Select(module => module.Kind.Buys)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Only_its_own_folders_and_the_list_name_a_kind(string kind)
    {
        // By its namespace, by its name as a text, or by a flag such as BuysLabels.
        var naming = new Regex($"\"{kind}\"|(?i)Kinds\\.{kind}\\b|Buys{kind}");
        var outside = FilesOfModules().Where(path => !IsOfKind(path, kind) && naming.IsMatch(Read(path)));

        Assert.Equal([TheList], outside);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_kind_s_files_are_all_in_its_namespace(string kind)
    {
        var files = FilesOfModules()
            .Where(path => IsOfKind(path, kind) && !path.EndsWith("_Imports.razor", StringComparison.Ordinal));

        Assert.NotEmpty(files);
        Assert.All(files, path =>
            Assert.Matches($"(?im)^@?namespace {path.Split('/')[0]}.Kinds.{kind};?$", Read(path))
        );
    }

    [Fact]
    public void Only_the_server_s_start_reads_the_list() =>
        Assert.Equal(
            ["Emptor.Server/EmptorServer.cs", TheList],
            FilesOfModules().Where(path => Read(path).Contains("CampaignKinds", StringComparison.Ordinal)).Order()
        );

    [Fact]
    public void No_source_folder_is_crowded()
    {
        var counts = FilesEndingIn(".cs", ".razor", ".js", ".css", ".sql").CountBy(Path.GetDirectoryName).ToList();

        Assert.NotEmpty(counts);
        Assert.DoesNotContain(counts, folder => folder.Value > MostFilesInAFolder);
    }

    private static IEnumerable<string> FilesOfModules() =>
        FilesEndingIn(".cs", ".razor", ".csproj")
            .Where(path => path.Split('/')[0] is "Emptor.Campaigns" or "Emptor.Server");

    private static IEnumerable<string> FilesEndingIn(params string[] extensions) =>
        Directory
            .GetFiles(Source, "*", SearchOption.AllDirectories)
            .Where(path => extensions.Contains(Path.GetExtension(path)))
            .Select(path => Path.GetRelativePath(Source, path).Replace('\\', '/'));

    private static bool IsOfKind(string path, string kind) =>
        path.Contains($"/Kinds/{kind}/", StringComparison.OrdinalIgnoreCase);

    private static string Read(string path) => File.ReadAllText(Path.Combine(Source, path));
}
