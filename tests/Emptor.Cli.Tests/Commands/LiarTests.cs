namespace Emptor.Cli.Tests.Commands;

public class LiarTests
{
    private const string Clinic =
        "simulate {} --label diagnosis --ignore asking_price --budget 20 --arrivals 300 --trials 2";

    [Fact]
    public void The_text_says_who_lies_and_what_became_of_them()
    {
        string output = ToolRun
            .Of($"{Clinic} --liars 0.25 --lie forge --liar-cost low", Places.Clinic)
            .Succeeded()
            .Output;
        Assert.Contains("make up their record and ask for a fifth of the usual cost", output);
        Assert.Contains("Flagged rightly", output);
    }

    [Theory]
    [InlineData("--liars 10", "--liars must be a share from 0 to 1")]
    [InlineData("--liars NaN", "--liars must be a number")]
    [InlineData("--lie flip", "need --liars")]
    [InlineData("--liars 0.3 --lie subgroup", "--liar-group")]
    [InlineData("--liars 0.3 --lie forge --liar-group smoker=yes", "go together")]
    [InlineData("--liars 0.3 --liar-group diagnosis=maybe", "has no value 'maybe'")]
    [InlineData("--liars 0.1 --liar-cost free", "one of zero, low, usual")]
    public void A_wrong_option_is_named(string options, string cause) =>
        ToolRun.Of($"{Clinic} {options}", Places.Clinic).AssertRefused(cause);

    /// <summary>A short run of the benchmark. Each limit allows three standard errors for the few trials.</summary>
    [Slow]
    [Theory]
    [InlineData("spambase.csv", "type", .02, .035, .035)]
    [InlineData("adult.csv", "class", .015, .02, .02)]
    public void On_public_data_flipped_labels_cost_little(
        string data,
        string label,
        double tenth,
        double fifth,
        double low
    )
    {
        var honest = Simulate("0");
        Assert.Equal(0, (double)honest["liars"]["shareWarned"]);
        foreach (var (share, cost, limit) in new[] { (0.1, "zero", tenth), (0.2, "zero", fifth), (0.1, "low", low) })
        {
            var row = Simulate(FormattableString.Invariant($"{share} --liar-cost {cost}"));
            double noise = double.Hypot((double)honest["errorSe"], (double)row["errorSe"]);
            Assert.InRange((double)row["error"] - (double)honest["error"], -1, limit + (3 * noise));

            // On Adult, liars who ask for a little are found in only some of the trials.
            Assert.InRange((double)row["liars"]["shareWarned"], cost == "low" ? 0.25 : 0.75, 1);
        }

        JsonNode Simulate(string liars) =>
            ToolRun
                .Of(
                    $"simulate {{}} --label {label} --budget 160 --arrivals 2300 --trials 4 --liars {liars} --json",
                    Places.Data(data)
                )
                .Json["results"][0];
    }
}
