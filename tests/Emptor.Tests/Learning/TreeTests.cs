using Emptor.Learning.Members;
using Emptor.Learning.Trees;

namespace Emptor.Tests.Learning;

public class TreeTests
{
    private static Member Fit(bool boosted, TrainingSet set) =>
        (
            boosted
                ? BoostingLearner.CrossValidate(set, new Folds(set))
                : ForestLearner.CrossValidate(set, new Folds(set))
        ).Fit();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Records_that_look_alike_get_their_weighted_mean(bool boosted)
    {
        // On either side, half of the labels are 0 and half are 100, and one half weighs three times the other.
        Example[] records = [.. Enumerable.Range(0, 400).Select(i => Point(i % 2 * 100, i / 2 % 2))];
        var set = Samples.Set(Samples.Problem(TaskKind.Regression, 1), records, i => i % 2 == i / 2 % 2 ? 1.5 : 0.5);
        var scores = Samples.Scores(set, Fit(boosted, set), Point(0, 0), Point(0, 1));

        // Boosting stops once little is left to gain.
        Assert.Equal([25, 75], scores.Select(score => set.LabelOrigin + (set.LabelUnit * score)), (a, b) =>
            Math.Abs(a - b) < (boosted ? 4 : 1e-3)
        );
    }

    [Fact]
    public void Boosting_finds_a_threshold_to_within_a_bin_among_many_useless_inputs()
    {
        var set = Samples.Set(Binary(30), Samples.Draw(1_000, 30, 1, (x, _) => x[7] > 0.4 ? 1 : 0));
        var tests = Samples.Draw(5_000, 30, 2, (x, _) => x[7] > 0.4 ? 1 : 0);
        float[] scores = Samples.Scores(set, Fit(boosted: true, set), tests);
        Assert.InRange(
            tests.Zip(scores).Count(pair => pair.Second > 0 != (pair.First.Label == 1)),
            0,
            2 * 5_000 / BinnedColumn.MostBins
        );
    }

    [Fact]
    public void With_many_classes_a_forest_keeps_one_row_of_values_for_each()
    {
        var problem = new LearningProblem
        {
            Task = TaskKind.Multiclass,
            Dimension = 2,
            Outputs = 200,
        };
        Example[] records =
        [
            .. Enumerable.Range(0, 600).Select(i => Point(i % 200, (i % 200 / 20) + (i / 2e4f), i % 20)),
        ];
        var model = Samples.Keep(problem, LearnerKind.Trees, records);
        Assert.Equal(200, Assert.IsType<TreeEnsemble>(Assert.Single(model.Blend!.Members).Member).Leaves.Rows);
        Assert.Equal(0, Evaluate(model, records, problem).Error);
    }

    [Fact]
    public void Neighbouring_floats_can_be_split()
    {
        Example[] records =
        [
            .. Enumerable.Range(0, 40).Select(i => Point(i % 2, i % 2 == 0 ? 1e-30f : MathF.BitIncrement(1e-30f))),
        ];
        var column = new BinnedColumn([.. records.Select(record => record.Features.ToArray()[0])]);
        Assert.Equal(records.Select(record => (byte)record.Label), column.Bins);
        Assert.Equal([1e-30f], column.Edges);
    }
}
