using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Kernel;

/// <summary>The width of a support vector machine's Gaussian kernel, and how hard its margin is.</summary>
/// <param name="Stretch">The factor on the distances of an embedding with unit variance.</param>
/// <param name="Penalty">C: the price of a unit by which a record of weight 1 falls short of the margin.</param>
internal sealed record SupportVectorTuning(double Stretch, float Penalty)
{
    public static SupportVectorTuning Usual { get; } = new(Stretch: 1.4, Penalty: 5);

    /// <summary>A wide kernel and a hard margin, for a smooth boundary with little noise.</summary>
    public static SupportVectorTuning Smooth { get; } = new(Stretch: 0.6, Penalty: 50);
}

/// <summary>
/// A support vector machine for each class against the rest. Ridge regression must also fit the records that lie far
/// from the boundary, which this leaves alone. So it is the better of the two where the classes hardly overlap.
/// </summary>
internal sealed class SupportVectorLearner
{
    /// <summary>It holds the kernel between all the records, and its time grows faster than their square.</summary>
    public const int MostRecords = 2_500;

    public const int MostClasses = 12;

    /// <summary>A score of ±1 is on the margin, where a record is typically right about 12 times in 13.</summary>
    private const double LogOddsPerUnit = 2.5;

    private readonly TrainingSet _set;
    private readonly float _penalty;
    private readonly Embedding _embedding;
    private readonly Matrix _points;

    /// <param name="set">The records.</param>
    /// <param name="tuning">The kernel and the margin.</param>
    /// <param name="unitEmbedding">Sets the distances, before the tuning stretches them.</param>
    public SupportVectorLearner(TrainingSet set, SupportVectorTuning tuning, Embedding unitEmbedding)
    {
        _set = set;
        _penalty = tuning.Penalty;
        _embedding = unitEmbedding.Stretch(tuning.Stretch);
        _points = _embedding.PointsOf(set, set.AllRows);
    }

    public Candidate CrossValidate(Folds folds)
    {
        using var lease = RentGram(out var gram);
        var scores = new Matrix(folds.HeldOutRows.Length, _set.Outputs);
        _set.Threads.For(folds.All.Count * _set.Outputs, job =>
        {
            var fold = folds.All[job / _set.Outputs];
            int output = job % _set.Outputs;
            var machine = Solve(gram, output, fold.Training);
            foreach (var (place, row) in fold.HeldOut.Index())
            {
                scores[fold.First + place, output] = machine.Score(row);
            }
        });
        return new Candidate(scores, LogOddsPerUnit, Fit);
    }

    /// <summary>Fits it to all the records, and keeps those that support some class's boundary.</summary>
    public KernelModel Fit()
    {
        using var lease = RentGram(out var gram);
        var machines = _set.Threads.Map(_set.Outputs, output => Solve(gram, output, _set.AllRows));
        int[] supports = Array.FindAll(_set.AllRows, row => machines.Any(machine => machine.Coefficients[row] != 0));

        var points = new Matrix(supports.Length, _points.Columns);
        var coefficients = new Matrix(_set.Outputs, supports.Length);
        foreach (var (place, row) in supports.Index())
        {
            _points[row].CopyTo(points[place]);
            for (int output = 0; output < _set.Outputs; output++)
            {
                coefficients[output, place] = machines[output].Coefficients[row];
            }
        }

        float[] intercepts = [.. machines.Select(machine => machine.Intercept)];
        return new KernelModel(KernelShape.Gaussian, _embedding, new Landmarks(points), coefficients, intercepts);
    }

    private Matrix.Lease RentGram(out Matrix gram)
    {
        var lease = Matrix.Rent(_points.Rows, _points.Rows, out gram);
        new Landmarks(_points).Similarities(KernelShape.Gaussian, _points, gram);
        return lease;
    }

    private SupportVectorSolver Solve(Matrix gram, int output, int[] training)
    {
        float[] signs = Array.ConvertAll(_set.AllRows, row => (2 * _set.Target(row, output)) - 1);

        // A row that is held out keeps a limit of zero, so the machine scores it and does not learn from it.
        var limits = new float[signs.Length];
        foreach (int row in training)
        {
            limits[row] = _penalty * _set.Weights[row];
        }

        return new SupportVectorSolver(gram, signs, limits);
    }
}
