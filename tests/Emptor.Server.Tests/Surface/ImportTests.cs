using System.Collections.Concurrent;
using System.Reflection;
using Microsoft.AspNetCore.Components;

namespace Emptor.Server.Tests.Surface;

/// <summary>Imports run in one direction, between the projects and between the folders of each.</summary>
[Slow]
public class ImportTests
{
    private static readonly ConcurrentDictionary<string, List<FolderUse>> Graphs = new();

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
    [InlineData(
        "Emptor",
        "",
        "Budget",
        "Records",
        "Estimates",
        "Learning",
        "Pricing",
        "Simulation",
        "Labels",
        "Theory"
    )]
    [InlineData("Emptor.Campaigns", "", "Stores", "Core", "Kinds")]
    [InlineData("Emptor.Campaigns", "Core/", "Settings", "Journal", "Tables", "Rules", "Running")]
    [InlineData("Emptor.Server", "", "Core", "Connectors", "Kinds")]
    public void A_layer_uses_only_those_before_it(string project, string within, params string[] layers)
    {
        var folders = Directory.GetDirectories(Path.Combine(Places.Root, "src", project, within));
        var betweenLayers = UsesIn(project).Where(use => LayerOf(use.From) >= 0 && LayerOf(use.To) >= 0).ToList();

        Assert.Equal(layers.Order(), folders.Select(Path.GetFileName).Order());
        Assert.NotEmpty(betweenLayers);
        Assert.All(betweenLayers, use => Assert.True(LayerOf(use.To) <= LayerOf(use.From), use.Example));

        int LayerOf(string folder) =>
            Array.FindIndex(layers, layer => $"{folder}/".StartsWith($"{within}{layer}/", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Emptor")]
    [InlineData("Emptor.Files")]
    [InlineData("Emptor.Campaigns")]
    [InlineData("Emptor.Server")]
    [InlineData("Emptor.Cli")]
    public void No_folders_use_each_other_in_a_cycle(string project)
    {
        var uses = UsesIn(project);
        var onCycles = FolderGraph.OnCycles(uses).ToList();

        Assert.Contains(uses, use => use.From != use.To);
        Assert.True(onCycles.Count == 0, string.Join('\n', onCycles));
    }

    [Fact]
    public void A_cycle_is_found_through_subfolders_and_through_a_folder_s_own_files()
    {
        FolderUse[] uses =
        [
            new("A/X", "B", "on a cycle"),
            new("B", "A/Y", "on a cycle"),
            new("C", "C/X", "on a cycle"),
            new("C/X", "C", "on a cycle"),
            new("A/X", "A/Y", "one way"),
            new("", "A", "one way"),
            new("B", "C", "one way"),
        ];

        Assert.Equal(Enumerable.Repeat("on a cycle", 4), FolderGraph.OnCycles(uses).Select(use => use.Example));
    }

    [Fact]
    public void The_library_needs_only_packages_for_numbers() =>
        Assert.All(Assembly.Load("Emptor").GetReferencedAssemblies(), name =>
            Assert.DoesNotMatch(@"^(?!System\.|MathNet\.Numerics$)|^System\.(Net|Data|IO)\b", name.Name)
        );

    /// <summary>
    /// Razor makes every component public. Those assemblies are in no package that a program can use.
    /// </summary>
    [Theory]
    [InlineData("Emptor.Reports")]
    [InlineData("Emptor.Campaigns")]
    [InlineData("Emptor.Server")]
    [InlineData("Emptor.Cli")]
    public void Only_the_packaged_libraries_have_public_types(string project) =>
        Assert.All(Assembly.Load(project).GetExportedTypes(), type => Assert.True(IsComponent(type), type.Name));

    private static bool IsComponent(Type type) => type.IsAssignableTo(typeof(IComponent)) || type.Name == "_Imports";

    private static List<FolderUse> UsesIn(string project) => Graphs.GetOrAdd(project, FolderGraph.Of);
}
