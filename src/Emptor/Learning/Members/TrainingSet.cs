using Emptor.Learning.Algebra;

namespace Emptor.Learning.Members;

/// <summary>What a fit draws random numbers for. Each use has sequences of its own.</summary>
internal enum RandomUse
{
    Folds,
    Landmarks,
    Tuning,
    Forest,
    BoostingOnAFold,
    Boosting,
}

/// <summary>Weighted records as kernels and trees take them. A fit names the rows that it may use.</summary>
internal sealed class TrainingSet
{
    private readonly WeightedExample[] _records;
    private readonly Lazy<float[][]> _columns;

    /// <param name="problem">The shape of the records.</param>
    /// <param name="records">At least one record, with weights whose mean is about 1.</param>
    /// <param name="threads">The threads that fits may use.</param>
    /// <param name="readsBuckets">Whether the buckets of free text may be among the <see cref="Inputs"/>.</param>
    public TrainingSet(LearningProblem problem, WeightedExample[] records, Threads threads, bool readsBuckets = false)
    {
        Problem = problem;
        Threads = threads;
        _records = records;
        Inputs = InputColumns.Choose(problem.Dimension, records, problem.Layout, readsBuckets);
        AllRows = [.. Enumerable.Range(0, records.Length)];
        Weights = Array.ConvertAll(records, record => (float)record.Weight);
        if (IsRegression)
        {
            var moments = RunningMoments.Of(records.Select(record => record.Record.Label));
            LabelOrigin = moments.Mean;
            LabelUnit = moments.Deviation > 0 ? moments.Deviation : 1;
        }

        Labels = Array.ConvertAll(records, record => (float)((record.Record.Label - LabelOrigin) / LabelUnit));
        _columns = new(ReadColumns);
    }

    public LearningProblem Problem { get; }

    public Threads Threads { get; }

    public InputColumns Inputs { get; }

    public int[] AllRows { get; }

    public float[] Weights { get; }

    /// <summary>Each row's class or, in a regression, (label − origin) / unit.</summary>
    public float[] Labels { get; }

    /// <summary>In a regression, the labels' mean. Otherwise 0.</summary>
    public double LabelOrigin { get; }

    /// <summary>In a regression whose labels vary, their standard deviation. Otherwise 1.</summary>
    public double LabelUnit { get; } = 1;

    public int Outputs => Problem.Outputs;

    public bool IsRegression => Problem.Task == TaskKind.Regression;

    /// <summary>The inputs, column by column.</summary>
    public float[][] Columns => _columns.Value;

    /// <summary>The same records always get the same random numbers, so a fit depends on them alone.</summary>
    public static SeededRandom RandomFor(RandomUse use, int part = 0) => new(seed: 1, part, (int)use);

    /// <summary>All of some rows or, if they are too many, a random sample of them in their order.</summary>
    public static int[] Sample(int[] rows, int most, Random random)
    {
        if (rows.Length <= most)
        {
            return rows;
        }

        int[] shuffled = [.. rows];
        random.Shuffle(shuffled);
        return [.. shuffled.Take(most).Order()];
    }

    /// <summary>What an output should be for a row: 1 for its class and 0 for the others, or its label.</summary>
    public float Target(int row, int output)
    {
        if (Outputs == 1)
        {
            return Labels[row];
        }

        return Labels[row] == output ? 1 : 0;
    }

    /// <summary>Each output's weighted mean target.</summary>
    public float[] MeanTargets(int[] rows)
    {
        var sums = new double[Outputs];
        double total = 0;
        foreach (int row in rows)
        {
            int output = Outputs == 1 ? 0 : (int)Labels[row];
            sums[output] += Weights[row] * Target(row, output);
            total += Weights[row];
        }

        return Array.ConvertAll(sums, sum => (float)(sum / total));
    }

    public FeatureVector[] Features() => Array.ConvertAll(_records, record => record.Record.Features);

    public void Read(ReadOnlySpan<int> rows, Matrix inputs) => Inputs.Read(_records, rows, inputs);

    /// <summary>Writes a member's scores for some rows.</summary>
    public void Score(DenseMember member, int[] rows, Matrix scores) =>
        Threads.ForBlocks(rows.Length, Member.BlockRows, (start, count) =>
        {
            using var lease = Matrix.Rent(count, Inputs.Count, out var inputs);
            Read(rows.AsSpan(start, count), inputs);
            member.Score(inputs, scores.SliceRows(start, count));
        });

    private float[][] ReadColumns()
    {
        float[][] columns = [.. Inputs.Features.Select(_ => new float[_records.Length])];
        var values = new float[Inputs.Count];
        for (int row = 0; row < _records.Length; row++)
        {
            Inputs.Read(_records[row].Record.Features, values);
            for (int column = 0; column < values.Length; column++)
            {
                columns[column][row] = values[column];
            }
        }

        return columns;
    }
}
