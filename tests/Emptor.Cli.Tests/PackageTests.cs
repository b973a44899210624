using System.Diagnostics;
using System.IO.Compression;
using System.Reflection;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Emptor.Cli.Tests;

/// <summary>The packages that the README's command builds, used from outside the repository.</summary>
[Slow]
public class PackageTests(PackageTests.Packed packed) : IClassFixture<PackageTests.Packed>
{
    [Fact]
    public void The_tool_has_no_code_for_one_platform_but_sqlite_for_each()
    {
        string[] systems = ["linux", "osx", "win"];
        using var tool = packed.Open("Emptor.Cli");
        var paths = tool.Entries.Select(entry => entry.FullName).ToList();

        Assert.Equal(3, Directory.GetFiles(packed.Feed).Length);
        Assert.Contains("tools/net10.0/any/Emptor.Cli.dll", paths);
        Assert.DoesNotContain(paths, path => path.Contains("/native/") && path.Contains("onnxruntime"));
        foreach (string platform in systems.SelectMany(system => new[] { $"{system}-x64", $"{system}-arm64" }))
        {
            Assert.Contains(paths, path => path.Contains($"/{platform}/native/") && path.Contains("e_sqlite3"));
        }

        foreach (var assembly in tool.Entries.Where(entry => entry.Name.StartsWith("Emptor", StringComparison.Ordinal)))
        {
            Assert.False(assembly.Name.EndsWith(".dll", StringComparison.Ordinal) && IsPrecompiled(assembly));
        }
    }

    [Fact]
    public void The_tool_installs_and_runs()
    {
        string folder = packed.NewFolder("tool");
        Dotnet(folder, "tool", "install", "Emptor.Cli", "--tool-path", folder, "--source", packed.Feed);

        Assert.StartsWith("6,000 rows", Programs.Run(Path.Combine(folder, "emptor"), "inspect", Places.Clinic));
    }

    [Fact]
    public void A_program_with_one_package_reads_a_file_and_simulates()
    {
        string folder = packed.NewFolder("program");
        Directory.CreateDirectory(Path.Combine(folder, "examples"));
        File.Copy(Places.Clinic, Path.Combine(folder, "examples", "clinic.csv"));
        File.Copy(Path.Combine(Places.Root, "samples", "ReadFile", "Program.cs"), Path.Combine(folder, "Program.cs"));
        File.WriteAllText(
            Path.Combine(folder, "Outside.csproj"),
            """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <UseAppHost>false</UseAppHost>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Emptor.Files" Version="*" />
              </ItemGroup>
            </Project>
            """
        );

        // Other packages come from the machine's cache, and these are kept out of it.
        string cache = Dotnet(folder, "nuget", "locals", "global-packages", "--list").Split(": ", 2)[1].Trim();
        Dotnet(folder, "restore", "--source", packed.Feed, "--source", cache, "--packages", packed.NewFolder("cache"));

        Assert.Matches("prediction: (healthy|diabetes)", Dotnet(folder, "run", "--no-restore"));
    }

    [Fact]
    public void The_reader_needs_the_library_of_its_own_version()
    {
        var manifest = XDocument.Parse(packed.Read("Emptor.Files", "Emptor.Files.nuspec"));
        var library = manifest.Descendants().Single(element => (string)element.Attribute("id") == "Emptor");

        Assert.Matches(@"^\[[\d.]+\]$", (string)library.Attribute("version"));
    }

    [Theory]
    [InlineData("Emptor")]
    [InlineData("Emptor.Files")]
    [InlineData("Emptor.Cli")]
    public void A_readme_links_only_to_the_web(string package) =>
        Assert.DoesNotMatch(@"\]\((?!https://)", packed.Read(package, "README.md"));

    [Theory]
    [InlineData("Emptor", "M:Emptor.Records.Dataset.Encode", "P:Emptor.Records.Table.Locate")]
    [InlineData(
        "Emptor.Files",
        "M:Emptor.Files.TableFile.Read(System.String)",
        "F:Emptor.Files.ModelFile.OnnxFirstByte"
    )]
    public void The_xml_docs_hold_public_members_only(string package, string visible, string hidden)
    {
        var docs = XDocument.Parse(packed.Read(package, $"lib/net10.0/{package}.xml"));
        var names = docs.Descendants("member").Select(member => (string)member.Attribute("name")).ToList();
        var publicTypes = Assembly.Load(package).GetExportedTypes().Select(type => $"T:{type.FullName}");

        Assert.Equal(publicTypes.Order(), names.Where(name => name[0] == 'T').Order());
        Assert.Contains(visible, names);
        Assert.DoesNotContain(hidden, names);
    }

    private static bool IsPrecompiled(ZipArchiveEntry assembly)
    {
        using var bytes = new MemoryStream();
        using (var content = assembly.Open())
        {
            content.CopyTo(bytes);
        }

        bytes.Position = 0;
        var headers = new PEHeaders(bytes);
        bool isForAnyProcessor = headers.CoffHeader.Machine == Machine.I386;
        return !isForAnyProcessor || headers.CorHeader.ManagedNativeHeaderDirectory.Size > 0;
    }

    private static string Dotnet(string folder, params string[] arguments) =>
        Programs.Run(
            new ProcessStartInfo("dotnet", arguments)
            {
                WorkingDirectory = folder,
                // The SDK's tools come compiled, and compiling them again would double their work.
                Environment = { ["MSBUILDDISABLENODEREUSE"] = "1", ["DOTNET_TieredCompilation"] = "0" },
            }
        );

    /// <summary>Packs once, with its own build folder, so that the programs under test stay as they are.</summary>
    public sealed class Packed : Scratch
    {
        public Packed()
        {
            string build = NewFolder("build");
            Dotnet(
                Places.Root,
                "pack",
                "-c",
                "Release",
                "-o",
                Feed,
                "--artifacts-path",
                build,
                "-p:RunAnalyzers=false"
            );
        }

        public string Feed => PathOf("feed");

        public string NewFolder(string name) => Directory.CreateDirectory(PathOf(name)).FullName;

        public ZipArchive Open(string package) =>
            ZipFile.OpenRead(Directory.GetFiles(Feed).Single(path => Regex.IsMatch(path, $@"\b{package}\.\d")));

        public string Read(string package, string path)
        {
            using var archive = Open(package);
            using var reader = new StreamReader(archive.GetEntry(path).Open());
            return reader.ReadToEnd();
        }
    }
}
