using Emptor.Learning.Algebra;
using Emptor.Learning.Kernel;
using Emptor.Learning.Members;

namespace Emptor.Tests.Learning;

public class KernelRidgeTests
{
    private static readonly LearningProblem Regression = Samples.Problem(TaskKind.Regression, 4);

    private static Embedding Identity => new(normalizes: false, [0, 0, 0, 0], [0.5f, 0.5f, 0.5f, 0.5f]);

    private static Example[] Draw(int count, int seed = 1) =>
        Samples.Draw(count, 4, seed, Samples.Curved(TaskKind.Regression));

    private static double[] Predict(TrainingSet set, KernelModel model, Example[] records) =>
        [.. Samples.Scores(set, model, records).Select(score => set.LabelOrigin + (set.LabelUnit * score))];

    [Fact]
    public void A_weight_of_two_is_a_record_seen_twice()
    {
        var records = Draw(60);
        var weighted = Samples.Set(Regression, records, i => i < 20 ? 2 : 1);
        var repeated = Samples.Set(Regression, [.. records, .. records[..20]]);
        var tuning = KernelTuning.Usual with { RidgeStep = 4 };
        double[] Fitted(TrainingSet set) =>
            Predict(set, new KernelRidge(set, tuning, Identity).Fit(set.AllRows), Draw(30, seed: 2));
        Assert.Equal(Fitted(repeated), Fitted(weighted), (a, b) => Math.Abs(a - b) < 1e-3);
        Assert.NotEqual(Fitted(Samples.Set(Regression, records)), Fitted(weighted), (a, b) => Math.Abs(a - b) < 0.1);
    }

    [Fact]
    public void The_leave_one_out_error_is_that_of_leaving_each_out()
    {
        var records = Draw(150);
        var set = Samples.Set(Regression, records, i => 0.5 + (i % 3 * 0.5));
        var learner = new KernelRidge(set, KernelTuning.Usual, Identity);
        double byRefitting = set.AllRows.Sum(row =>
            set.Weights[row]
            * Math.Pow(
                Samples.Scores(set, learner.Fit([.. set.AllRows.Except([row])]), records[row])[0] - set.Labels[row],
                2
            )
        );

        var (points, distances) = (new Matrix(150, 4), new Matrix(150, 150));
        set.Read(set.AllRows, points);
        Identity.Apply(points, points);
        new Landmarks(points).SquaredDistances(points, distances);

        // The shortcut keeps each row's part in the mean target, which is one in 150.
        Assert.Equal(1, learner.LeaveOneOutError(set.AllRows, distances) / byRefitting, 0.02);
    }

    [Slow]
    [Fact]
    public void Beyond_the_exact_limit_a_sample_of_landmarks_does_as_well()
    {
        var set = Samples.Set(Regression, Draw(KernelRidge.MostExact + 2_000), i => 0.5 + (i % 2));
        var (learner, tests) = (new KernelRidge(set, KernelTuning.Usual, Identity), Draw(190, seed: 2));
        var (exact, sampled) = (learner.Fit(set.AllRows[..KernelRidge.MostExact]), learner.Fit(set.AllRows));
        double Error(KernelModel model) =>
            Math.Sqrt(Predict(set, model, tests).Zip(tests).Average(p => Math.Pow(p.First - p.Second.Label, 2)));
        Assert.InRange(sampled.Landmarks.Count, 1_000, KernelRidge.MostExact);
        Assert.InRange(Error(sampled), 0, 1.1 * Error(exact));
        Assert.InRange(Error(exact), 0, 0.15 * set.LabelUnit);
    }

    [Fact]
    public void A_learnt_metric_stretches_the_inputs_that_matter()
    {
        var set = Samples.Set(Regression, Draw(400));
        float[] scales = MetricLearning
            .Learn(new KernelRidge(set, KernelTuning.Usual, Identity).Fit(set.AllRows), 400)
            .Scales;
        Assert.InRange(scales[..2].Min() / scales[2..].Max(), 3, 100);
    }
}
