using Emptor.Learning.Trees;

namespace Emptor.Tests.Learning;

/// <summary>What every learner with kernels or trees must do, on every task.</summary>
public class KeptModelChecks
{
    private static readonly LearnerKind[] Nonlinear = [LearnerKind.Auto, LearnerKind.Kernel, LearnerKind.Trees];

    public static TheoryData<LearnerKind> Kinds { get; } = [.. Nonlinear];

    public static MatrixTheoryData<LearnerKind, TaskKind> Cases { get; } = new(Nonlinear, Enum.GetValues<TaskKind>());

    [Slow]
    [Theory]
    [MemberData(nameof(Cases))]
    public void It_learns_what_a_linear_model_cannot(LearnerKind learner, TaskKind task)
    {
        var problem = Samples.Problem(task, 5);
        var (records, tests) = (
            Samples.Draw(500, 5, 1, Samples.Curved(task)),
            Samples.Draw(2_000, 5, 2, Samples.Curved(task))
        );
        double Error(LearnerKind kind) => Evaluate(Samples.Keep(problem, kind, records), tests, problem).Error;
        Assert.InRange(Error(learner), 0, Error(LearnerKind.Linear) / 4);
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Cases))]
    public void Threads_change_nothing(LearnerKind learner, TaskKind task)
    {
        var (problem, records) = (Samples.Problem(task, 5), Samples.Draw(300, 5, 1, Samples.Curved(task)));
        Assert.Equal(
            Samples.Scores(Samples.Keep(problem, learner, records), records),
            Samples.Scores(Samples.Keep(problem, learner, records, threads: 3), records)
        );
    }

    [Slow]
    [Theory]
    [MemberData(nameof(Kinds))]
    public void Its_probabilities_come_true(LearnerKind learner)
    {
        static double Chance(float[] x) => 1 / (1 + Math.Exp(-2 * x[0] * x[1]));
        var model = Samples.Keep(
            Binary(3),
            learner,
            Samples.Draw(1_500, 3, 1, (x, random) => random.NextDouble() < Chance(x) ? 1 : 0)
        );
        var tests = Samples.Draw(5_000, 3, 2, (x, _) => Chance(x));
        var stated = Samples.Scores(model, tests).Select(score => 1 / (1 + Math.Exp(-score)));

        // Each fifth of the range is calibrated on some 300 records, which fix a share to about ±0.03.
        Assert.All(stated.Zip(tests).GroupBy(pair => (int)(5 * pair.First)), band =>
            Assert.Equal(band.Average(pair => pair.Second.Label), band.Average(pair => pair.First), 0.07)
        );
    }

    [Slow]
    [Theory]
    [InlineData(TaskKind.Binary)]
    [InlineData(TaskKind.Regression)]
    public void On_noisy_linear_data_the_blend_is_about_as_good_as_the_linear_model(TaskKind task)
    {
        double Label(float[] x, Random random) =>
            x[..5].Sum() + (3 * SeededRandom.Normal(random)) is var sum && task == TaskKind.Regression ? sum
            : sum > 0 ? 1
            : 0;
        var (problem, tests) = (Samples.Problem(task, 10), Samples.Draw(5_000, 10, 0, Label));
        double Error(LearnerKind kind) =>
            Enumerable
                .Range(1, 12)
                .Average(seed =>
                    Evaluate(Samples.Keep(problem, kind, Samples.Draw(150, 10, seed, Label)), tests, problem).Error
                );
        Assert.InRange(Error(LearnerKind.Auto) / Error(LearnerKind.Linear), 0.9, 1.03);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void Awkward_records_give_finite_scores(LearnerKind learner, TaskKind task)
    {
        Func<int, Example>[] kinds =
        [
            i => Point(i % 2, 1, 1),
            i => Point(i % 2, i / 2 % 2, 0),
            i => Point(i == 0 ? 1 : 0, i, -i),
            i => Point(i % 2, i == 3 ? 1 : 0, 0),
            i => Point(i % 2, i * 1e15f, 1),
            i => Point(i % 2, i * 1e-25f, 0),
            i => Point(i % 2, 1e6f + (i % 2), 1e6f),
            i => new Example(FeatureVector.Sparse(2, [], []), i % 2),
        ];
        foreach (var (kind, count) in kinds.SelectMany(kind => new[] { (kind, 9), (kind, 10), (kind, 61) }))
        {
            Example[] records = [.. Enumerable.Range(0, count).Select(kind)];
            var model = Samples.Keep(Samples.Problem(task, 2), learner, records);
            Assert.All(Samples.Scores(model, [.. records, Point(0, -5, 5)]), score =>
                Assert.True(double.IsFinite(score))
            );
        }
    }

    [Fact]
    public void A_row_that_is_sold_again_counts_once_and_one_that_only_looks_alike_counts_again()
    {
        Example[] Draw() => Samples.Draw(80, 3, 1, Samples.Curved(TaskKind.Binary));
        var records = Draw();
        double[] ScoresFrom(Example[] bought) =>
            Samples.Scores(Samples.Keep(Binary(3), LearnerKind.Auto, bought), records);
        Assert.Equal(ScoresFrom(records), ScoresFrom([.. records, .. records]));
        Assert.NotEqual(ScoresFrom(records), ScoresFrom([.. records, .. Draw()]));
    }

    [Slow]
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Among_many_inputs_trees_are_kept_only_where_they_help(bool isRule)
    {
        const int Inputs = 300;
        double Label(float[] x, Random _) =>
            isRule ? (x[5] > 0.5 || x[200] < -0.5 ? 1 : 0)
            : x.Sum() > 0 ? 1
            : 0;
        var model = Samples.Keep(Binary(Inputs), LearnerKind.Auto, Samples.Draw(1_400, Inputs, 1, Label), threads: 2);
        Assert.Equal(isRule, model.Blend!.Members.Any(member => member.Member is TreeEnsemble));
        Assert.InRange(
            Evaluate(model, Samples.Draw(2_000, Inputs, 2, Label), Binary(Inputs)).Error,
            0,
            isRule ? 0.02 : 0.17
        );
    }
}
