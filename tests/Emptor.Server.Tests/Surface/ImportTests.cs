using System.Reflection;
using System.Text.RegularExpressions;

namespace Emptor.Server.Tests.Surface;

/// <summary>Imports run in one direction, between the projects and between the folders of the two that hold the rules.</summary>
public class ImportTests
{
    [Theory]
    [InlineData("Emptor")]
    [InlineData("Emptor.Reports")]
    [InlineData("Emptor.Files", "Emptor")]
    [InlineData("Emptor.Campaigns", "Emptor")]
    [InlineData("Emptor.Server", "Emptor", "Emptor.Campaigns", "Emptor.Files", "Emptor.Reports")]
    [InlineData("Emptor.Cli", "Emptor", "Emptor.Campaigns", "Emptor.Files", "Emptor.Reports", "Emptor.Server")]
    public void A_project_uses_only_those_below_it(string project, params string[] below) =>
        Assert.Equal(
            below,
            Assembly
                .Load(project)
                .GetReferencedAssemblies()
                .Select(name => name.Name)
                .Where(name => name.StartsWith("Emptor", StringComparison.Ordinal))
                .Order()
        );

    [Theory]
    [InlineData("Emptor", "Records", "Learning", "Pricing", "Simulation", "Theory")]
    [InlineData("Emptor.Campaigns", "Settings", "Journal", "Offers", "Storage", "Rules", "Running")]
    public void A_folder_uses_only_those_before_it(string project, params string[] folders)
    {
        string root = Path.Combine(Places.Root, "src", project);
        Assert.Equal(folders.Order(), Directory.GetDirectories(root).Select(Path.GetFileName).Order());
        foreach (var (index, folder) in folders.SkipLast(1).Index())
        {
            var later = new Regex($@"\b({string.Join('|', folders[(index + 1)..])})(;|\.[A-Z]\w+\.)");
            var imports = Directory
                .GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories)
                .SelectMany(file =>
                    File.ReadLines(file)
                        .Where(line => line.StartsWith("using ", StringComparison.Ordinal))
                        .Select(line => $"{file}: {line}")
                );
            Assert.All(imports, line => Assert.DoesNotMatch(later, line));
        }
    }

    [Fact]
    public void The_library_needs_one_package() =>
        Assert.All(Assembly.Load("Emptor").GetReferencedAssemblies(), name =>
            Assert.DoesNotMatch(@"^(?!System\.)|^System\.(Net|Data|IO)\b", name.Name)
        );

    [Theory]
    [InlineData("Emptor.Campaigns")]
    [InlineData("Emptor.Server")]
    [InlineData("Emptor.Cli")]
    public void Only_the_packaged_libraries_have_public_types(string project) =>
        Assert.Empty(Assembly.Load(project).GetExportedTypes());
}
