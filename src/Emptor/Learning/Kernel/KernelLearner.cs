using System.Numerics.Tensors;
using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Kernel;

/// <summary>
/// Two kernel models: a plain one, in which every input counts alike, and one with a metric learnt from the first.
/// </summary>
internal sealed class KernelLearner
{
    /// <summary>The width and the ridge are chosen on a sample of this size.</summary>
    private const int TuningRows = 600;

    /// <summary>
    /// A Gaussian cannot bend more finely than its width, so it narrows as the records outgrow the sample.
    /// </summary>
    private const double NarrowingPower = 0.25;

    /// <summary>A score of ±½ is a target met exactly, which is typically right about 19 times in 20.</summary>
    private const double LogOddsPerUnit = 6;

    /// <summary>Normalized rows usually generalise a little better than their leave-one-out error says.</summary>
    private const double NormalizingAllowance = 1.03;

    private readonly TrainingSet _set;
    private readonly int[] _sample;
    private readonly Matrix _sampleInputs;
    private readonly KernelTuning _plainTuning;
    private readonly KernelModel _plainModel;
    private readonly Dictionary<Fold, KernelModel> _plainModelOf;
    private readonly Lazy<(Embedding Metric, KernelTuning Tuning)> _learnt;

    /// <summary>Tunes the plain kernel, and fits it to all the records and to each fold.</summary>
    public KernelLearner(TrainingSet set, Folds folds)
    {
        _set = set;
        _sample = TrainingSet.Sample(set.AllRows, TuningRows, TrainingSet.RandomFor(RandomUse.Tuning));
        _sampleInputs = new Matrix(_sample.Length, set.Inputs.Count);
        set.Read(_sample, _sampleInputs);

        (EvenEmbedding, _plainTuning) = TunePlain();
        double growth = (double)set.AllRows.Length / _sample.Length;
        double narrowing = _plainTuning.Shape == KernelShape.Gaussian ? Math.Pow(growth, NarrowingPower) : 1;
        var learner = new KernelRidge(set, _plainTuning, EvenEmbedding.Stretch(narrowing));
        _plainModel = learner.Fit(set.AllRows);
        _plainModelOf = folds.All.ToDictionary(fold => fold, fold => learner.Fit(fold.Training));
        _learnt = new(TuneLearnt);
    }

    /// <summary>The plain kernel's embedding, with unit variance.</summary>
    public Embedding EvenEmbedding { get; }

    /// <summary>Among more classes, a target of 1 stands for longer odds.</summary>
    private double TypicalScale => LogOddsPerUnit + (_set.Outputs > 2 ? Math.Log(_set.Outputs) : 0);

    public Candidate CrossValidatePlain(Folds folds) =>
        new(folds.Score(_set, fold => _plainModelOf[fold]), TypicalScale, () => _plainModel);

    /// <summary>A metric fits the records that it was learnt from far too well, so each fold learns its own.</summary>
    public Candidate CrossValidateLearnt(Folds folds)
    {
        var (metric, tuning) = _learnt.Value;
        var heldOut = folds.Score(_set, FitToFold);
        return new Candidate(heldOut, TypicalScale, () => Fit(metric, _set.AllRows));

        KernelModel FitToFold(Fold fold)
        {
            var foldMetric = LearnMetric(_plainModelOf[fold], fold.Training);
            return Fit(foldMetric, fold.Training);
        }

        KernelModel Fit(Embedding embedding, int[] rows) => new KernelRidge(_set, tuning, embedding).Fit(rows);
    }

    /// <summary>Where no input is negative, as in images and counts, it also tries the rows normalized.</summary>
    private (Embedding Embedding, KernelTuning Tuning) TunePlain()
    {
        var raw = Embedding.Even(_sampleInputs, normalizes: false);
        var (rawTuning, rawError) = Tune(KernelTuning.Usual, raw);
        if (HasNegativeInput())
        {
            return (raw, rawTuning);
        }

        var normalized = Embedding.Even(_sampleInputs, normalizes: true);
        var (normalizedTuning, normalizedError) = Tune(rawTuning, normalized);
        return normalizedError < NormalizingAllowance * rawError ? (normalized, normalizedTuning) : (raw, rawTuning);
    }

    private (Embedding Metric, KernelTuning Tuning) TuneLearnt()
    {
        var metric = LearnMetric(_plainModel, _set.AllRows);
        return (metric, Tune(_plainTuning, metric).Tuning);
    }

    private (KernelTuning Tuning, double Error) Tune(KernelTuning start, Embedding embedding) =>
        start.Improve(_set, _sample, _sampleInputs, embedding);

    private bool HasNegativeInput() =>
        Enumerable.Range(0, _sample.Length).Any(row => TensorPrimitives.Min<float>(_sampleInputs[row]) < 0);

    private Embedding LearnMetric(KernelModel plain, int[] rows) =>
        MetricLearning.Learn(plain, rows.Length).WithUnitVariance(_sampleInputs);
}
