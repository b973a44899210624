using Emptor.Learning.Algebra;
using Emptor.Learning.Members;
using Emptor.Pricing.Adaptive;

namespace Emptor.Tests.Support;

/// <summary>Synthetic records with normal features, and models fitted to them.</summary>
internal static class Samples
{
    public static LearningProblem Problem(TaskKind task, int dimension) =>
        new()
        {
            Task = task,
            Dimension = dimension,
            Outputs = task == TaskKind.Multiclass ? 4 : 1,
        };

    public static Example[] Draw(int count, int dimension, int seed, Func<float[], Random, double> label)
    {
        var random = new SeededRandom(seed);
        var rows = Enumerable
            .Range(0, count)
            .Select(_ => Enumerable.Range(0, dimension).Select(_ => (float)SeededRandom.Normal(random)).ToArray());
        return [.. rows.Select(features => Point(label(features, random), features))];
    }

    /// <summary>A label of the first two features that no linear model can follow.</summary>
    public static Func<float[], Random, double> Curved(TaskKind task) =>
        (x, _) =>
            task switch
            {
                TaskKind.Binary => x[0] * x[1] > 0 ? 1 : 0,
                TaskKind.Multiclass => (x[0] * x[1] > 0 ? 1 : 0) + (Math.Abs(x[0]) > 0.7 ? 2 : 0),
                _ => 1e6 + (10 * Math.Abs(x[0])) + (10 * Math.Cos(2 * x[1])),
            };

    public static TrainingSet Set(LearningProblem problem, Example[] records, Func<int, double>? weight = null) =>
        new(
            problem,
            [.. records.Select((record, i) => new WeightedExample(record, weight?.Invoke(i) ?? 1))],
            new Threads(1)
        );

    /// <summary>A member's first score for each of some records.</summary>
    public static float[] Scores(TrainingSet set, Member member, params Example[] records)
    {
        var (inputs, scores) = (new Matrix(records.Length, set.Inputs.Count), new Matrix(records.Length, set.Outputs));
        for (int row = 0; row < records.Length; row++)
        {
            set.Inputs.Read(records[row].Features, inputs[row]);
        }

        member.Score(Array.ConvertAll(records, record => record.Features), inputs, scores);
        return scores.SliceColumns(0, 1).ToArray();
    }

    /// <summary>The model that is kept from records that were all sure to be bought.</summary>
    public static Predictor Keep(LearningProblem problem, LearnerKind learner, Example[] records, int threads = 1)
    {
        var purchases = Array.ConvertAll(records, record => new PurchasedRecord(record, Cost: 0));
        return new KeptModel(problem, learner, new LinearFit(problem), purchases, new Threads(threads)).Predictor;
    }

    public static double[] Scores(Predictor predictor, Example[] records) =>
        predictor.Score(records.Length, row => records[row].Features, new Threads(1));
}
