namespace Emptor.Tests.Learning;

public class ImportanceWeightedLearnerTests
{
    private static readonly LearningProblem Experts = new() { Task = TaskKind.Regression, Dimension = 2 };

    // The first expert is better, but the rounds that show it are the ones that are seldom seen.
    private static readonly (Example Loss, double Probability)[] Rounds =
    [
        .. Enumerable.Range(0, 3000).Select(t => t % 3 == 0 ? (Point(0, 1, 0), 0.9) : (Point(0, 0, 1), 0.1)),
    ];

    [Fact]
    public void Weighted_gradients_are_unbiased() =>
        Statistics.AssertMean(
            -2000,
            Enumerable
                .Range(0, 300)
                .Select(trial =>
                {
                    var random = new SeededRandom(1, trial);
                    var weighted = new ImportanceWeightedLearner(new OnlineGradientDescent(Experts, Loss.Linear, 1));
                    Array.ForEach(Rounds, round => weighted.Sample(round.Loss, round.Probability, random));
                    return (double)weighted.Learner.Hypothesis.Parameters[1];
                })
        );

    [Fact]
    public void Mean_regret_is_within_lemma_3_1()
    {
        double variance = Rounds.Sum(round => 1 / round.Probability),
            rate = Math.Sqrt(Math.Log(2) / (2 * variance));
        var regret = Estimate.Of(
            Enumerable
                .Range(0, 100)
                .Select(trial =>
                {
                    var random = new SeededRandom(1, trial);
                    var weighted = new ImportanceWeightedLearner(
                        new FollowTheRegularizedLeader(Experts, Loss.Linear, Regularizer.NegativeEntropy, rate)
                    );
                    return Rounds.Sum(round =>
                        {
                            double loss = round.Loss.Features.Dot(weighted.Learner.Hypothesis.Parameters);
                            weighted.Sample(round.Loss, round.Probability, random);
                            return loss;
                        }) - 1000;
                })
        );

        // Without the weights the learner would side with the second expert, at a regret of 800 against a bound of 344.
        Statistics.AssertBelow(regret, new Estimate((Math.Log(2) / rate) + (2 * rate * variance), 0));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1.01)]
    [InlineData(double.NaN)]
    public void A_probability_out_of_range_is_refused(double probability) =>
        Assert.Throws<ArgumentOutOfRangeException>(() =>
            new ImportanceWeightedLearner(new OnlineGradientDescent(Binary(), Loss.Hinge)).Observe(
                Point(1, 1, 1),
                probability
            )
        );
}
