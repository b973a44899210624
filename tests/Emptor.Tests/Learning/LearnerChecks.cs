namespace Emptor.Tests.Learning;

/// <summary>What every learner must do.</summary>
public class LearnerChecks
{
    private static readonly LearningProblem Numbers = new() { Task = TaskKind.Regression, Dimension = 2 };

    // Each learner, with a source of records and the mean loss that the best hypothesis has on them.
    private static readonly Dictionary<
        string,
        (Func<ILearner> Create, Func<Random, Example> Next, double BestLoss)
    > Learners = new()
    {
        ["gradient descent"] = (() => new OnlineGradientDescent(Binary(), Loss.Logistic), NoisyClass, 0.5004),
        ["leader, unconstrained"] = (
            () => new FollowTheRegularizedLeader(Binary(), Loss.Logistic, Regularizer.Euclidean, 0.05, true),
            NoisyClass,
            0.5004
        ),
        ["leader, on a ball"] = (
            () => new FollowTheRegularizedLeader(Numbers, Loss.Squared(9), Regularizer.Ball(1), 0.02),
            OnALine,
            4
        ),
        ["leader, over experts"] = (
            () => new FollowTheRegularizedLeader(Numbers, Loss.Linear, Regularizer.NegativeEntropy, 0.05),
            Advice,
            0.25
        ),
        ["regression descent"] = (() => new RegressionDescent(Numbers), OnALine, 0),
        ["refitting"] = (() => Emptor.Pricing.Learners.Refitting(Binary()), NoisyClass, 0.5004),
    };

    public static TheoryData<string> Names { get; } = [.. Learners.Keys];

    // The refitting learner's last word is a close fit to its records instead.
    public static TheoryData<string> Averaging { get; } = [.. Learners.Keys.Except(["refitting"])];

    // Four labels in five follow the first feature, so the least log loss is the entropy of 0.8.
    private static Example NoisyClass(Random random)
    {
        int side = random.Next(2);
        return Point(random.Next(5) == 0 ? 1 - side : side, (2 * side) - 1, random.Next(2));
    }

    // The label is 3·x, which the unit ball can follow only as far as x.
    private static Example OnALine(Random random) => random.Next(2) == 0 ? Point(3, 1, 0) : Point(-3, -1, 0);

    private static Example Advice(Random random) =>
        Point(0, (float)random.NextDouble(), (float)random.NextDouble() / 2);

    private static void Round(ILearner learner, string name, Random random)
    {
        if (random.Next(3) == 0)
        {
            learner.Learn(Learners[name].Next(random), 3);
        }
        else
        {
            learner.Skip();
        }
    }

    [Fact]
    public void Every_built_in_learner_is_checked() =>
        Assert.Equal(
            typeof(ILearner)
                .Assembly.GetTypes()
                .Where(type => type.IsClass && type.IsAssignableTo(typeof(ILearner)))
                .ToHashSet(),
            Learners.Values.Select(entry => entry.Create().GetType()).ToHashSet()
        );

    [Theory]
    [MemberData(nameof(Names))]
    public void It_solves_a_problem_with_a_known_answer(string name)
    {
        var random = new SeededRandom(1);
        var learner = Learners[name].Create();
        for (int round = 0; round < 60_000; round++)
        {
            Round(learner, name, random);
        }

        var (average, score) = (learner.Average(), new double[1]);
        var risk = Estimate.Of(
            Enumerable
                .Range(0, 20_000)
                .Select(_ => Learners[name].Next(random))
                .Select(record =>
                {
                    average.Score(record.Features, score);
                    return learner.Loss.Value(score, record.Label);
                })
        );
        Assert.Equal(Learners[name].BestLoss, risk.Mean, 0.002 + (Statistics.Errors * risk.StandardError!.Value));
    }

    [Theory]
    [MemberData(nameof(Averaging))]
    public void The_average_is_the_mean_of_the_hypotheses(string name)
    {
        var random = new SeededRandom(1);
        var learner = Learners[name].Create();
        Assert.Equal(learner.Hypothesis.Parameters, learner.Average().Parameters);

        // Hypotheses are read only at the end, which also shows that a posted one never changes.
        List<LinearModel> posted = [];
        for (int round = 0; round < 5000; round++)
        {
            posted.Add(learner.Hypothesis);
            Round(learner, name, random);
        }

        Assert.All(learner.Average().Parameters.ToArray().Index(), p =>
            Assert.Equal(posted.Average(h => h.Parameters[p.Index]), p.Item, 1e-4)
        );
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Skipped_rounds_and_bad_input_leave_the_hypothesis_alone(string name)
    {
        var learner = Learners[name].Create();
        var record = Learners[name].Next(new SeededRandom(1));
        learner.Learn(record, 1);
        var before = learner.Hypothesis;
        learner.Skip();
        Assert.All([0, -1, double.NaN, double.PositiveInfinity], w =>
            Assert.Throws<ArgumentOutOfRangeException>(() => learner.Learn(record, w))
        );
        Assert.Throws<InputException>(() => learner.Learn(Point(double.NaN, 1, 1), 1));
        Assert.Throws<InputException>(() => learner.Learn(Point(1, 1, 1, 1), 1));
        Assert.Same(before, learner.Hypothesis);
    }
}
