using Emptor.Theory.Experiments;

namespace Emptor.Tests.Theory;

[Slow]
public class TheoryExperimentsTests
{
    // A run's regret varies by a quarter, so at 60 trials the slopes have a standard error of about 0.02.
    private static readonly List<TheoryPoint> Points = TheoryExperiments.Run(trials: 60, seed: 1, threads: null);

    [Fact]
    public void Every_claim_holds() =>
        Assert.All(TheoryClaims.Check(Points), finding => Assert.True(finding.Holds, finding.ToString()));

    [Fact]
    public void Mean_spend_is_the_expected_spend() =>
        Assert.All(Points, point =>
            Assert.Equal(
                point.ExpectedSpend,
                point.Spend.Mean,
                (Statistics.Errors * Math.Sqrt(4 * point.ExpectedSpend / 60)) + 1e-6
            )
        );

    [Fact]
    public void The_diluted_coins_have_the_stated_gamma() =>
        Assert.Equal(
            [0.2, 0.4, 0.6, 0.8, 1],
            Points
                .Where(point => point.Setting.Experiment == TheoryExperiments.ByDifficulty)
                .Select(point => Math.Round(point.Difficulty, 9))
        );

    [Fact]
    public void Every_claim_fails_on_results_that_contradict_it()
    {
        var wrong = Points.ConvertAll(point =>
            point with
            {
                Regret = new(point.Arrivals * (point.Setting.Terms.Payment == Payment.AtCost ? 2 : 1), 1),
                ExcessRisk = new(9, 0),
                Spend = new(point.Budget * 1.1, 0.1),
            }
        );
        Assert.All(TheoryClaims.Check(wrong), finding => Assert.False(finding.Holds, finding.ToString()));
    }
}
