namespace Emptor.Labels;

/// <summary>
/// What is believed of an item before its answers: the softmax of a constant for each class, plus a multiple of the
/// scores that its features get. Both are fitted to the answers, so features that tell nothing come to count for
/// nothing.
/// </summary>
internal sealed class ItemPrior(LabelPool pool)
{
    /// <summary>
    /// Each class counts as having been seen so many times more, for each class that there is. Items with one answer
    /// cannot tell a rare class from one that workers miss, and among many classes the shares would drift.
    /// </summary>
    private const double ClassPrior = 10;

    /// <summary>The scores are calibrated on noisy labels, so the truth is seldom less sure than they are.</summary>
    private const double UsualScale = 1;
    private const double LargestScale = 4;
    private const double ScalePenalty = 4;

    private readonly int _classes = pool.Classes.Count;
    private readonly double[] _odds = [.. Enumerable.Repeat(1.0 / pool.Classes.Count, pool.Classes.Count)];
    private double _scale = UsualScale;

    // What has been observed since the last update.
    private readonly double[] _believed = new double[pool.Classes.Count];
    private readonly double[] _expected = new double[pool.Classes.Count];
    private double _scaleSlope;
    private double _scaleCurvature;

    /// <summary>For each item and class, the features' score less the item's highest. Null if there are none.</summary>
    public float[]? Scores { get; set; }

    public void Reset()
    {
        Array.Fill(_odds, 1.0 / _classes);
        _scale = UsualScale;
    }

    public void Write(int item, Span<double> prior)
    {
        if (pool.Known?[item] is { } known)
        {
            prior.Clear();
            prior[known] = 1;
            return;
        }

        double total = 0;
        for (int truth = 0; truth < _classes; truth++)
        {
            double factor = Scores is null ? 1 : MathF.Exp((float)_scale * Scores[(item * _classes) + truth]);
            prior[truth] = _odds[truth] * factor;
            total += prior[truth];
        }

        Beliefs.Divide(prior, total);
    }

    /// <summary>Notes how an item's answers changed what is believed of it.</summary>
    public void Observe(int item, ReadOnlySpan<double> prior, ReadOnlySpan<double> posterior)
    {
        double mean = 0;
        double meanSquare = 0;
        for (int truth = 0; truth < _classes; truth++)
        {
            _believed[truth] += posterior[truth];
            _expected[truth] += prior[truth];

            double score = Scores?[(item * _classes) + truth] ?? 0;
            _scaleSlope += (posterior[truth] - prior[truth]) * score;
            mean += prior[truth] * score;
            meanSquare += prior[truth] * score * score;
        }

        _scaleCurvature += meanSquare - (mean * mean);
    }

    /// <summary>One step of iterative scaling for the classes, and one of Newton's method for the scale.</summary>
    public void Update()
    {
        for (int truth = 0; truth < _classes; truth++)
        {
            double imagined = ClassPrior * _classes;
            _odds[truth] *= (_believed[truth] + imagined) / (_expected[truth] + (imagined * _classes * _odds[truth]));
        }

        Beliefs.Divide(_odds, _odds.Sum());
        double step = (_scaleSlope - (ScalePenalty * (_scale - UsualScale))) / (_scaleCurvature + ScalePenalty);
        _scale = Math.Clamp(_scale + step, 0, LargestScale);

        Array.Clear(_believed);
        Array.Clear(_expected);
        (_scaleSlope, _scaleCurvature) = (0, 0);
    }
}
