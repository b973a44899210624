using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Emptor.Cli.Tests;

/// <summary>The commands and samples in the docs are the ones that run.</summary>
[Slow]
public partial class DocsTests : Scratch
{
    public static TheoryData<string> Pages { get; } =
    [
        "README.md",
        "CONTRIBUTING.md",
        "examples/README.md",
        "src/Emptor/PACKAGE.md",
        "src/Emptor.Files/PACKAGE.md",
        "src/Emptor.Cli/PACKAGE.md",
        .. ManualPages().Select(page => $"docs/{page}"),
    ];

    /// <summary>The path of every page from the folder <c>docs</c>, as a link writes it.</summary>
    private static IEnumerable<string> ManualPages()
    {
        string folder = Path.Combine(Places.Root, "docs");
        string[] paths = Directory.GetFiles(folder, "*.md", SearchOption.AllDirectories);
        return paths.Select(path => Path.GetRelativePath(folder, path).Replace('\\', '/'));
    }

    private static string Read(string path) => File.ReadAllText(Path.Combine(Places.Root, path));

    private static IEnumerable<string> Blocks(string page, string language) =>
        Fence()
            .Matches(Read(page))
            .Where(block => block.Groups[1].Value == language)
            .Select(block => block.Groups[2].Value);

    /// <summary>The anchors that GitHub makes of a page's headings.</summary>
    private static IEnumerable<string> Anchors(string page)
    {
        string prose = Fence().Replace(Read(page), "");
        var headings = Heading().Matches(prose).Select(heading => heading.Groups[1].Value.ToLowerInvariant());
        return headings.Select(heading => Punctuation().Replace(heading, "").Replace(' ', '-'));
    }

    [Fact]
    public void The_index_lists_every_page()
    {
        var listed = Link().Matches(Read("docs/README.md")).Select(link => link.Groups[1].Value);

        Assert.Empty(ManualPages().Except(listed.Append("README.md")));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_s_links_lead_to_files_and_headings_that_exist(string page)
    {
        foreach (var link in Link().Matches(Read(page)).ToList())
        {
            string file = link.Groups[1].Value;
            string anchor = link.Groups[2].Value;
            string target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page), file);

            Assert.True(Path.Exists(Path.Combine(Places.Root, target)), link.Value);
            Assert.True(anchor.Length == 0 || Anchors(target).Contains(anchor), link.Value);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void A_page_s_code_and_example_commands_work(string page)
    {
        string samples = string.Concat(
            Directory
                .GetFiles(Path.Combine(Places.Root, "samples"), "*.cs", SearchOption.AllDirectories)
                .Select(File.ReadAllText)
        );
        Assert.All(Blocks(page, "csharp"), code => Assert.Contains(code, samples));

        var commands = Blocks(page, "sh")
            .SelectMany(block => block.Replace("\\\n", " ").Split('\n'))
            .Select(line => ExampleCommand().Match(line))
            .Where(match => match.Success);

        // WalkThroughTests runs the pages that need a server.
        bool needsServer = page is "docs/guides/record-campaign.md" or "docs/start/records.md";
        foreach (var command in commands.Where(_ => !needsServer))
        {
            string line = WithFewTrials(command.Groups[1].Value);
            string[] args = [.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(WithRealPath)];
            Assert.NotEmpty(ToolRun.Of(string.Join(' ', args.Select(_ => "{}")), args).Succeeded().Output);
        }
    }

    [Theory]
    [InlineData(
        "BuyLabels",
        @"^Spent [\d.]+\. Item 7 is odd\.\sBy 37 random checks, \d+ ?% to 100 ?% are right\.\sAdaptive: [89]\d\.\d ?% right"
    )]
    [InlineData("BuyNumber", @"^The margin of error is [34]\.\d ?%\.\sThe share of diagnosis=diabetes is 38 ?% \(")]
    [InlineData("QuickStart", @"^Error [0-4]\.\d ?% from \d+ records, for (40|39[.\d]*) at most\.")]
    [InlineData(
        "PlugIn",
        @"^my-paper +0\.0\d+ .*\smy-strategy +0\.0\d+ .*\sBought \d+ for [34]\d\.\d\d,.*\sRegret \d+, under the bound of \d+: True"
    )]
    [InlineData(
        "ReadFile",
        @"^Error \d+\.\d ?% from \d+ records, .*\s.*patient_id.*\s.*prediction: (healthy|diabetes)"
    )]
    public async Task A_sample_runs(string name, string expected)
    {
        Directory.CreateDirectory(PathOf("examples"));
        File.Copy(Places.Clinic, PathOf("examples/clinic.csv"));
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", [Places.Built(name)])
            {
                WorkingDirectory = Folder,
                RedirectStandardOutput = true,
                Environment = { ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1" },
            }
        );
        Assert.Matches(expected, await process.StandardOutput.ReadToEndAsync());
    }

    [Fact]
    public void The_recipe_for_R_gives_the_same_estimates_and_standard_errors_on_the_demo_s_records()
    {
        const string Print = """
            for (one in list(share, hdl, by_sex, difference, linear, logistic))
              cat(sprintf("%.17g %.17g\n", coef(one), SE(one)), sep = "")
            """;
        string rscript = Programs.Find(["Rscript"]);
        bool hasSurvey =
            rscript is not null && Programs.Run(rscript, "-e", "cat(system.file(package = 'survey'))") != "";
        Needs.Program("R with its package survey", hasSurvey ? rscript : null);
        string folder = PathOf("emptor-demo/share");
        Assert.Contains("Audit    passed", ToolRun.Of("demo --share --out {}", folder).Succeeded().Output);
        string script = Write(Blocks("docs/guides/estimate.md", "r").Single() + Print, "recipe.R");

        string output = Programs.Run(new ProcessStartInfo(rscript, [script]) { WorkingDirectory = Folder });

        JsonNode[] own =
        [
            .. Estimate("--share diagnosis=diabetes --mean hdl"),
            .. Estimate("--mean bmi --by sex --difference sex=female,male").Skip(1),
            .. Estimate("--linear hdl --logistic diagnosis=diabetes --predictors age,smoker"),
        ];
        string[] lines = output.TrimEnd().Split('\n');
        Assert.Equal(13, lines.Length);
        foreach (var (statistic, line) in own.Zip(lines))
        {
            double[] ofR = Array.ConvertAll(line.Split(' '), text => double.Parse(text, CultureInfo.InvariantCulture));

            // R stops its logistic fit a little sooner.
            Assert.Equal(ofR[0], (double)statistic["estimate"], 1e-3 * ofR[1]);
            Assert.Equal(ofR[1], (double)statistic["standardError"], 1e-3 * ofR[1]);
        }

        JsonArray Estimate(string options) =>
            ToolRun
                .Of($"estimate {{}} {options} --json", Path.Combine(folder, "records.csv"))
                .Json["statistics"]
                .AsArray();
    }

    [Theory]
    [InlineData("docs/concepts/paper.md")]
    [InlineData("docs/architecture.md")]
    public void Every_name_in_a_map_of_the_code_exists(string page)
    {
        string[] folders = ["src", "tests"];
        string code = string.Concat(
            folders
                .SelectMany(folder =>
                    Directory.GetFiles(Path.Combine(Places.Root, folder), "*.cs", SearchOption.AllDirectories)
                )
                .Select(File.ReadAllText)
        );
        var components = Directory
            .GetFiles(Path.Combine(Places.Root, "src"), "*.razor", SearchOption.AllDirectories)
            .Select(Path.GetFileNameWithoutExtension);
        var names = CodeName().Matches(Read(page)).SelectMany(match => match.Groups[1].Value.Split('.')).ToList();
        Assert.InRange(names.Count, 10, 1000);
        Assert.All(names.Except(components), name =>
            Assert.Matches($@"(public|internal) [^\n=]*\b{name}\b|\n    {name},", code)
        );
    }

    /// <summary>Two trials show that a command works as well as fifty do.</summary>
    private static string WithFewTrials(string command) =>
        command.StartsWith("simulate", StringComparison.Ordinal)
            ? Trials().Replace(command, "") + " --trials 2"
            : command;

    private string WithRealPath(string argument) =>
        argument switch
        {
            _ when argument.StartsWith("examples/", StringComparison.Ordinal) => Path.Combine(Places.Root, argument),
            _ when argument.EndsWith("patients.csv", StringComparison.Ordinal) => Places.Clinic,
            _ when Path.GetExtension(argument) is ".json" or ".html" => PathOf(argument),
            _ => argument,
        };

    [GeneratedRegex(@"--trials \d+")]
    private static partial Regex Trials();

    [GeneratedRegex(@"`(?!Emptor\b|My)([A-Z][\w.]+)(?<!\.cs|\.razor)`")]
    private static partial Regex CodeName();

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\((?!https:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex("^#+ (.+)$", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex Punctuation();

    [GeneratedRegex(@"^(?:emptor|dotnet run --project src/Emptor\.Cli .*?--) ([^#]*(?:examples/|patients\.csv)[^#]*)")]
    private static partial Regex ExampleCommand();
}
