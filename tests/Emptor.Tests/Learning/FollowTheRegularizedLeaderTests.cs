using CsCheck;

namespace Emptor.Tests.Learning;

public class FollowTheRegularizedLeaderTests
{
    private static readonly LearningProblem Experts = new() { Task = TaskKind.Regression, Dimension = 3 };

    [Fact]
    public void With_the_euclidean_regularizer_it_is_gradient_descent()
    {
        var random = new SeededRandom(1);
        var leader = new FollowTheRegularizedLeader(
            Binary(),
            Loss.Logistic,
            Regularizer.Euclidean,
            0.3,
            intercept: true
        );
        var descent = new OnlineGradientDescent(Binary(), Loss.Logistic, 0.3);
        foreach (var record in Enumerable.Range(0, 500).Select(_ => RandomPoint(random)))
        {
            leader.Learn(record, 2);
            descent.Learn(record, 2);
        }

        Assert.Equal(descent.Hypothesis.Parameters, leader.Hypothesis.Parameters);
    }

    [Fact]
    public void With_negative_entropy_it_is_multiplicative_weights_and_never_overflows()
    {
        var learner = new FollowTheRegularizedLeader(Experts, Loss.Linear, Regularizer.NegativeEntropy, Math.Log(2));
        learner.Learn(Point(0, 1, 0, 0.5f), weight: 2);
        Assert.Equal([1 / 7f, 4 / 7f, 2 / 7f], learner.Hypothesis.Parameters.ToArray(), (a, b) =>
            Math.Abs(a - b) < 1e-6
        );
        learner.Learn(Point(0, -1, 0, 0), weight: 1e9);
        Assert.Equal([1, 0, 0], learner.Hypothesis.Parameters.ToArray());
    }

    [Fact]
    public void On_a_ball_the_leader_is_the_projected_sum()
    {
        var learner = new FollowTheRegularizedLeader(Experts, Loss.Linear, Regularizer.Ball(2.5), 1);
        learner.Learn(Point(0, 3, -4, 0), 1);
        Assert.Equal([-1.5f, 2, 0], learner.Hypothesis.Parameters.ToArray());
    }

    [Fact]
    public void Squared_loss_is_lipschitz_only_with_bounded_hypotheses_and_features()
    {
        var bounded = Experts with { MaxNorm = 3 };
        Assert.Equal(2 * ((2 * 3) + 5) * 3, Regularizer.Ball(2).Lipschitz(Loss.Squared(5), bounded, false));
        Assert.Equal(double.PositiveInfinity, Regularizer.Euclidean.Lipschitz(Loss.Squared(5), bounded, false));
        Assert.Equal(double.PositiveInfinity, Regularizer.Ball(2).Lipschitz(Loss.Squared(5), Experts, false));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Regret_is_within_lemma_A_2_on_any_sequence(bool entropy) =>
        Gen.Select(Gen.Double[0.001, 3], Gen.Float[-1, 1].Array[3].Array[1, 200])
            .Check(input =>
            {
                var (rate, losses) = input;
                var regularizer = entropy ? Regularizer.NegativeEntropy : Regularizer.Ball(2);
                var learner = new FollowTheRegularizedLeader(Experts, Loss.Linear, regularizer, rate);
                double suffered = 0;
                foreach (float[] loss in losses)
                {
                    suffered += FeatureVector.Dense(loss).Dot(learner.Hypothesis.Parameters);
                    learner.Learn(Point(0, loss), 1);
                }

                float[] totals = [.. Enumerable.Range(0, 3).Select(i => losses.Sum(loss => loss[i]))];
                double best = entropy ? totals.Min() : -2 * FeatureVector.Dense(totals).Norm;
                Assert.True(
                    suffered - best
                        <= (regularizer.Range(3) / rate)
                            + (2 * rate * losses.Sum(g => Math.Pow(regularizer.DualNorm(g), 2)))
                );
            });
}
