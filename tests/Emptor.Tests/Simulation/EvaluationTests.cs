namespace Emptor.Tests.Simulation;

public class EvaluationTests
{
    [Fact]
    public void Binary_figures_match_a_count_by_hand()
    {
        // The one positive outranks two negatives, ties with one and loses to one.
        Example[] rows = [Point(0, -2), Point(1, 1), Point(0, 1), Point(0, 3), Point(0, -1)];
        var result = Evaluate(new LinearModel(1, 1, [1]), rows, Binary(1));
        Assert.Equal((0.4, 2.5 / 4, 0.25), (result.Error, result.Auc, result.BalancedError));
        Assert.Equal(
            new[] { -2, -1, 1, 3, -1 }.Average(against => Math.Log(1 + Math.Exp(against))),
            result.LogLoss!.Value,
            1e-12
        );
        Assert.Null(Evaluate(new LinearModel(1, 1, [1]), [Point(0, 1)], Binary(1)).Auc);
    }

    [Fact]
    public void Many_classes_are_each_ranked_against_the_rest()
    {
        var problem = new LearningProblem
        {
            Task = TaskKind.Multiclass,
            Dimension = 3,
            Outputs = 3,
        };
        var identity = new LinearModel(3, 3, [1, 0, 0, 0, 1, 0, 0, 0, 1]);
        var result = Evaluate(identity, [Point(0, 2, 0, 0), Point(1, 0, 2, 0), Point(1, 3, 0, 0)], problem);

        // Class 0 beats one of its two others, class 1 wins one of two pairs, and class 2 has no row.
        Assert.Equal((1 / 3.0, 0.5, 0.25), (result.Error, result.Auc, result.BalancedError));
    }

    [Fact]
    public void A_regression_has_only_its_rmse() =>
        Assert.Equal(
            new Evaluation(Math.Sqrt(12.5)),
            Evaluate(
                new LinearModel(1, 1, [1]),
                [Point(4, 1), Point(-2, 2)],
                new() { Task = TaskKind.Regression, Dimension = 1 }
            )
        );
}
