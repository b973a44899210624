namespace Emptor.Cli.Tests.Commands;

/// <summary>A short run of the benchmark's grid. Each limit allows three standard errors for the few trials.</summary>
[Slow]
public class AdaptiveOnPublicDataTests
{
    private static JsonArray Simulate(string data, string options) =>
        ToolRun.Of($"simulate {{}} {options} --json", Places.Data(data)).Json["results"].AsArray();

    private static void AssertAtMost(double limit, JsonNode row, double limitError = 0) =>
        Assert.InRange((double)row["error"], 0, limit + (3 * double.Hypot((double)row["errorSe"], limitError)));

    [Theory]
    [InlineData("uniform", .060, .052)]
    [InlineData("lognormal", .068, .051)]
    [InlineData("tiers --expensive label=1,8", .105, .059)]
    [InlineData("constant", .140, .063)]
    [InlineData("uniform --open-offers 200", .065, .055)]
    public void On_mnist_the_linear_learner_meets_its_targets(string costs, double at40, double at320)
    {
        var rows = Simulate(
            "mnist",
            $"--positive 8,9 --negative 1,4 --budget 40,320 --trials 16 --learner linear --costs {costs}"
        );
        AssertAtMost(at40, rows[0]);
        AssertAtMost(at320, rows[1]);
    }

    [Theory]
    [InlineData("mnist", "--positive 8,9 --negative 1,4", .022, .012)]
    [InlineData("mnist", "--positive 8,9 --negative 1,4 --costs tiers --expensive label=1,8", .055, .016)]
    [InlineData("mnist", "--positive 8,9 --negative 1,4 --costs constant", .125, .021)]
    [InlineData("spambase.csv", "--label type", .076, .062)]
    [InlineData("adult.csv", "--label class", .162, .156)]
    [InlineData("letter.csv", "--label letter", .215, .120)]
    [InlineData("diamonds.csv", "--label price", 820, 660)]
    public void The_default_learner_meets_its_targets(string data, string options, double at40, double at320)
    {
        var rows = Simulate(data, $"{options} --budget 40,320 --trials 4");
        AssertAtMost(at40, rows[0]);
        AssertAtMost(at320, rows[1]);
    }

    [Theory]
    [InlineData("spambase.csv", "--label type --budget 40")]
    [InlineData("spambase.csv", "--label type --budget 40 --costs constant")]
    [InlineData("adult.csv", "--label class --budget 40 --costs tiers --expensive class=>50K")]
    [InlineData("adult.csv", "--label class --budget 40 --learner linear")]
    [InlineData("adult.csv", "--label class --budget 320 --costs tiers --expensive class=>50K --learner linear")]
    [InlineData("adult.csv", "--label class --budget 320 --costs constant --learner linear")]
    [InlineData("adult.csv", "--label class --budget 40 --costs two-point --expensive class=>50K --learner linear")]
    [InlineData("spambase.csv", "--label type --budget 160 --costs tiers --expensive type=1 --learner linear")]
    [InlineData("spambase.csv", "--label type --budget 40 --costs lognormal --learner linear")]
    [InlineData("letter.csv", "--label letter --budget 320 --learner linear")]
    [InlineData("diamonds.csv", "--label price --budget 320 --costs tiers --expensive cut=Ideal --learner linear")]
    public void On_tables_it_is_as_good_as_the_better_of_paper_and_flat(string data, string options)
    {
        var rows = Simulate(data, $"{options} --strategy adaptive,paper,flat --trials 10");
        var rival = rows.Skip(1).MinBy(row => (double)row["error"]);
        AssertAtMost((double)rival["error"] + 0.005, rows[0], (double)rival["errorSe"]);
    }
}
