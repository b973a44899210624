using CsCheck;

namespace Emptor.Tests.Learning;

/// <summary>What every loss must do.</summary>
public class LossChecks
{
    private const double MaxScore = 5;

    private static readonly Dictionary<string, (Loss Loss, TaskKind Task)> Losses = new()
    {
        ["hinge"] = (Loss.Hinge, TaskKind.Binary),
        ["multiclass hinge"] = (Loss.Hinge, TaskKind.Multiclass),
        ["squared hinge"] = (Loss.SquaredHinge, TaskKind.Binary),
        ["multiclass squared hinge"] = (Loss.SquaredHinge, TaskKind.Multiclass),
        ["logistic"] = (Loss.Logistic, TaskKind.Binary),
        ["softmax"] = (Loss.Logistic, TaskKind.Multiclass),
        ["squared"] = (Loss.Squared(2), TaskKind.Regression),
        ["huber"] = (Loss.Huber(1.5), TaskKind.Regression),
        ["linear"] = (Loss.Linear, TaskKind.Regression),
    };

    public static TheoryData<string> Names { get; } = [.. Losses.Keys];

    private static int Outputs(string name) => Losses[name].Task == TaskKind.Multiclass ? 4 : 1;

    private static Gen<(Loss Loss, double[] Scores, double Label, Random Random)> Cases(string name) =>
        Gen.Int.Select(seed =>
        {
            Random random = new SeededRandom(seed);
            double[] scores =
            [
                .. Enumerable.Range(0, Outputs(name)).Select(_ => MaxScore * ((2 * random.NextDouble()) - 1)),
            ];
            double label =
                Losses[name].Task == TaskKind.Regression
                    ? 3 * SeededRandom.Normal(random)
                    : random.Next(Math.Max(2, scores.Length));
            return (Losses[name].Loss, scores, label, random);
        });

    private static double[] Slopes(Loss loss, double[] scores, double label)
    {
        double[] slopes = [.. scores.Select(_ => double.NaN)];
        loss.Slopes(scores, label, slopes);
        return slopes;
    }

    [Fact]
    public void Every_built_in_loss_is_checked() =>
        Assert.Equal(
            typeof(Loss).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Loss))).ToHashSet(),
            Losses.Values.Select(entry => entry.Loss.GetType()).ToHashSet()
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void Slopes_match_finite_differences(string name) =>
        Cases(name)
            .Check(input =>
            {
                var (loss, scores, label, _) = input;
                double At(int output, double shift) =>
                    loss.Value([.. scores.Select((s, i) => i == output ? s + shift : s)], label);
                Assert.All(Slopes(loss, scores, label).Index(), s =>
                    Assert.Equal((At(s.Index, 1e-6) - At(s.Index, -1e-6)) / 2e-6, s.Item, 1e-5)
                );
            });

    [Theory]
    [MemberData(nameof(Names))]
    public void It_lies_above_its_tangents_and_within_its_slope_bound(string name) =>
        Cases(name)
            .Check(input =>
            {
                var (loss, scores, label, random) = input;
                double[] slopes = Slopes(loss, scores, label),
                    step = [.. scores.Select(_ => 3 * SeededRandom.Normal(random))];
                double tangent = loss.Value(scores, label) + slopes.Zip(step, (a, b) => a * b).Sum();
                Assert.True(loss.Value([.. scores.Zip(step, (a, b) => a + b)], label) >= tangent - 1e-9);
                Assert.True(
                    Math.Sqrt(slopes.Sum(slope => slope * slope)) <= loss.MaxSlope(scores.Length, MaxScore) + 1e-12
                );
            });

    [Theory]
    [MemberData(nameof(Names))]
    public void Extreme_scores_give_finite_results(string name) =>
        Cases(name)
            .Check(input =>
            {
                double[] scores = [.. input.Scores.Select(score => score * 1e12)];
                Assert.All([input.Loss.Value(scores, input.Label), .. Slopes(input.Loss, scores, input.Label)], v =>
                    Assert.True(double.IsFinite(v))
                );
            });

    [Theory]
    [MemberData(nameof(Names))]
    public void The_price_uses_the_dual_norm_of_the_gradient(string name) =>
        Cases(name)
            .Check(input =>
            {
                var (loss, scores, label, _) = input;
                var problem = new LearningProblem
                {
                    Task = Losses[name].Task,
                    Dimension = 2,
                    Outputs = scores.Length,
                };
                double[] gradient =
                [
                    .. Slopes(loss, scores, label).SelectMany(slope => new[] { 3 * slope, -2 * slope, slope }),
                ];
                double Delta(Regularizer regularizer) =>
                    Math.Sqrt(
                        new GradientWorth(loss, regularizer, ModelShape.Of(problem, true), problem, false).Appraise(
                            Point(label, 3, -2),
                            scores
                        )
                    );
                Assert.Equal(Math.Sqrt(gradient.Sum(g => g * g)), Delta(Regularizer.Ball(1)), 1e-4);
                Assert.Equal(gradient.Max(Math.Abs), Delta(Regularizer.NegativeEntropy), 1e-4);
            });

    [Theory]
    [InlineData("hinge", -0.5, 1, 1.5)]
    [InlineData("squared hinge", 0.5, 0, 2.25)]
    [InlineData("logistic", 0, 1, 0.693147)]
    [InlineData("squared", 5, 9, 9)]
    [InlineData("huber", 4, 0, 4.875)]
    [InlineData("linear", -3, 7, -3)]
    public void Values_match_the_formula(string name, double score, double label, double value) =>
        Assert.Equal(value, Losses[name].Loss.Value([score], label), 1e-6);
}
