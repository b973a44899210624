using Emptor.Learning.Algebra;
using Emptor.Learning.Kernel;
using Emptor.Learning.Members;

namespace Emptor.Tests.Learning;

public class SupportVectorTests
{
    /// <summary>The plain product of numbers on a line, which makes the machine a linear one.</summary>
    private static Matrix LinearGram(params float[] points) =>
        new([.. points.SelectMany(one => points.Select(other => one * other))], points.Length, points.Length);

    private static double InBall(float[] x, Random _) => x.Sum(value => value * value) < 3.36 ? 1 : 0;

    [Fact]
    public void The_boundary_lies_halfway_between_the_nearest_records()
    {
        // The margin runs from 2 to 4, so the score is x − 3. The last record is held out, and moves nothing.
        var machine = new SupportVectorSolver(LinearGram(0, 2, 4, 9, 5), [-1, -1, 1, 1, -1], [99, 99, 99, 99, 0]);
        Assert.Equal([0, -0.5f, 0.5f, 0, 0], machine.Coefficients, (a, b) => Math.Abs(a - b) < 0.02);
        Assert.Equal(-3, machine.Intercept, 0.05);
        Assert.Equal(2, machine.Score(4), 0.05);
    }

    [Fact]
    public void Amid_noise_it_meets_the_conditions_for_an_optimum()
    {
        var random = new SeededRandom(1);
        float[] points = [.. Enumerable.Range(0, 200).Select(_ => (float)SeededRandom.Normal(random))];
        float[] signs = [.. points.Select(x => x + SeededRandom.Normal(random) > 0.5 ? 1f : -1f)];
        float[] limits = [.. points.Select((_, row) => 0.5f + (row % 3))];
        var machine = new SupportVectorSolver(LinearGram(points), signs, limits);

        Assert.Equal(0, machine.Coefficients.Sum(), 1e-3);
        float slope = points.Zip(machine.Coefficients, (x, coefficient) => x * coefficient).Sum();
        Assert.All(Enumerable.Range(0, points.Length), row =>
        {
            float margin = signs[row] * ((slope * points[row]) + machine.Intercept);
            float weight = signs[row] * machine.Coefficients[row];
            Assert.InRange(weight, 0, limits[row]);
            Assert.True(weight == limits[row] || margin > 0.98, "A record inside the margin weighs all that it may.");
            Assert.True(weight == 0 || margin < 1.02, "A record beyond the margin weighs nothing.");
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void With_one_class_it_predicts_that(float sign) =>
        Assert.Equal(sign, new SupportVectorSolver(LinearGram(1, 2), [sign, sign], [1, 1]).Score(0));

    [Fact]
    public void On_a_smooth_boundary_without_noise_it_is_chosen_and_beats_ridge_regression()
    {
        var (records, tests) = (Samples.Draw(300, 4, 1, InBall), Samples.Draw(4_000, 4, 2, InBall));
        var set = Samples.Set(Binary(4), records);
        var folds = new Folds(set);
        var ridge = new KernelLearner(set, folds).CrossValidatePlain(folds).Fit();
        double ridgeError = Samples
            .Scores(set, ridge, tests)
            .Zip(tests, (score, record) => score > 0 == record.Label > 0 ? 0.0 : 1.0)
            .Average();

        var kept = Samples.Keep(Binary(4), LearnerKind.Auto, records);
        Assert.InRange(Evaluate(kept, tests, Binary(4)).Error, 0, 0.7 * ridgeError);
        Assert.Contains(kept.Blend!.Members, member => member.Member is KernelModel { Landmarks.Count: < 100 });
    }
}
