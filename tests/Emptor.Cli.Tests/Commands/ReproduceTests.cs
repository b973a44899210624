using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Emptor.Cli.Tests.Commands;

public class ReproduceTests : Scratch
{
    [Fact]
    public void It_writes_one_self_contained_page_with_its_figures_as_json_and_csv()
    {
        var run = ToolRun.Of(
            "reproduce --mnist {} --trials 2 --out {} --json",
            SyntheticIdx.WriteTo(PathOf("images")),
            PathOf("out")
        );
        Assert.Equal(run.Succeeded().Output, File.ReadAllText(PathOf("out/results.json")));
        Assert.Equal(
            ["uniform", "two-point", "two-point-correlated"],
            run.Json["mnist"].AsArray().Select(row => (string)row["costs"]).Distinct()
        );
        Assert.All(["findings", "mnist", "diagnostics", "theory", "prices"], list =>
            Assert.Equal(run.Json[list].AsArray().Count + 1, File.ReadAllLines(PathOf($"out/{list}.csv")).Length)
        );

        string page = File.ReadAllText(PathOf("out/index.html"));
        var charts = Regex
            .Matches(page, "<svg.*?</svg>", RegexOptions.Singleline)
            .Select(svg => XElement.Parse(svg.Value))
            .ToList();
        var ids = charts.SelectMany(chart => chart.Descendants().Attributes("id")).Select(id => id.Value).ToList();
        Assert.Equal(8, charts.Count);
        Assert.All(charts, chart => Assert.NotEmpty(chart.Descendants("polyline")));
        Assert.Equal(ids.Distinct(), ids);
        Assert.DoesNotMatch("<script|src=|href=|NaN|rgb\\(1,2,", page);
    }

    [Fact]
    public void The_theory_needs_no_data()
    {
        var run = ToolRun.Of("reproduce --only theory --trials 1 --out {}", Folder).Succeeded();
        Assert.Contains("log-log slope", run.Output);
        Assert.False(File.Exists(PathOf("mnist.csv")));
    }

    [Theory]
    [InlineData("--only all", "--only")]
    [InlineData("--mnist /no/such/folder", "no folder")]
    [InlineData("--mirror ftp://127.0.0.1/", "--mirror")]
    public void A_bad_option_is_named(string options, string part) =>
        ToolRun.Of($"reproduce {options} --out {{}}", Folder).AssertRefused(part);

    [Slow]
    [Fact]
    public void Mnist_from_a_mirror_matches_an_independent_implementation()
    {
        string source = Places.Data("mnist");
        using var mirror = new LocalMirror(name => File.ReadAllBytes(Path.Combine(source, name)));
        var rows = ToolRun
            .Of(
                "reproduce --only mnist --trials 30 --json --mirror {} --cache {} --out {}",
                mirror.Address.ToString(),
                PathOf("cache"),
                PathOf("out")
            )
            .Json["mnist"]
            .AsArray();
        Assert.Equal(14_242, rows.Max(row => (double)row["meanBought"]));

        (string Strategy, string Costs, double[] Errors)[] reference =
        [
            ("paper", "uniform", [.180, .118, .0877, .0694]),
            ("naive", "uniform", [.276, .199, .144, .108]),
            ("roth-schoenebeck", "uniform", [.268, .196, .138, .104]),
            ("buy-all", "uniform", [.0513, .0513, .0513, .0513]),
            ("paper", "two-point", [.106, .0786, .0651, .0585]),
            ("paper", "two-point-correlated", [.116, .0843, .0678, .0597]),
        ];
        foreach (var (strategy, costs, errors) in reference)
        {
            // The reference has 400 trials, so its own standard error widens ours by √(1 + 30/400).
            var own = rows.Where(row => (string)row["strategy"] == strategy && (string)row["costs"] == costs)
                .Take(4)
                .ToList();
            Assert.All(errors.Index(), e =>
                Assert.Equal(e.Item, (double)own[e.Index]["error"], 4 * 1.037 * (double)own[e.Index]["errorSe"])
            );
        }
    }
}
