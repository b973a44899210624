namespace Emptor.Tests.Learning;

public class OnlineGradientDescentTests
{
    [Fact]
    public void A_step_is_the_rate_times_the_weight_times_the_gradient()
    {
        var learner = new OnlineGradientDescent(Binary() with { MeanNorm = 0.4 }, Loss.Hinge);
        learner.Learn(Point(0, 1, -2), weight: 3);
        Assert.Equal([-0.75f, 1.5f, -0.75f], learner.Hypothesis.Parameters.ToArray());
    }

    [Fact]
    public void The_hypothesis_is_the_same_object_until_an_update_and_never_changes()
    {
        var learner = new OnlineGradientDescent(Binary(), Loss.Hinge, 1, intercept: false);
        learner.Learn(Point(1, 2, 0), 1);
        var posted = learner.Hypothesis;
        learner.Skip();
        learner.Learn(Point(1, 2, 0), 1);
        Assert.Same(posted, learner.Hypothesis);
        learner.Learn(Point(0, 1, 1), 1);
        Assert.Equal([2, 0], posted.Parameters.ToArray());
        Assert.Equal([1, -1], learner.Hypothesis.Parameters.ToArray());
    }

    [Fact]
    public void A_loss_that_does_not_fit_the_task_is_refused()
    {
        Assert.Throws<InputException>(() => new OnlineGradientDescent(Binary(), Loss.Huber(1)));
        Assert.Throws<InputException>(() =>
            new OnlineGradientDescent(Binary() with { Task = TaskKind.Regression }, Loss.Hinge)
        );
    }

    [Fact]
    public void Divergence_is_an_error_and_not_a_model_of_nans()
    {
        var learner = new OnlineGradientDescent(new() { Task = TaskKind.Regression, Dimension = 1 }, Loss.Squared(1));
        for (int round = 0; round < 50; round++)
        {
            learner.Learn(Point(1, 5), 1000);
        }

        Assert.Contains("diverged", Assert.Throws<InputException>(learner.Average).Message);
    }
}
