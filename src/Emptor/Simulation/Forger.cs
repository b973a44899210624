namespace Emptor.Simulation;

/// <summary>Makes the false records of simulated liars.</summary>
internal sealed class Forger
{
    private const int SharedRecords = 5;
    private const string LazyText = "good";

    /// <summary>
    /// Of a wider table, a made-up record fills this many columns on average and leaves the rest at zero.
    /// </summary>
    private const double MostAnswers = 1_000;

    /// <summary>
    /// A random number lies within so many deviations of its column's mean, as a plausible one would.
    /// </summary>
    private const double RandomDeviations = 2;

    private readonly Schema _schema;
    private readonly Example[] _truths;
    private readonly Random _random;
    private readonly double[] _sortedLabels;
    private readonly Lazy<Example> _straightLine;
    private int? _rarestInGroup;

    /// <param name="schema">The columns.</param>
    /// <param name="truths">The sellers' true records.</param>
    /// <param name="random">The only source of randomness.</param>
    public Forger(Schema schema, Example[] truths, Random random)
    {
        _schema = schema;
        _truths = truths;
        _random = random;
        _sortedLabels = [.. truths.Select(record => record.Label).Order()];
        _straightLine = new(() => new Example(Answer(FirstAnswer, _ => LazyText), IsRegression ? _sortedLabels[0] : 0));
    }

    /// <summary>The true records of the sellers among whom a lie on one subgroup is told.</summary>
    public Example[] Group { get; init; } = [];

    private bool IsRegression => _schema.Target.Task == TaskKind.Regression;

    private int Classes => _schema.Target.Classes.Count;

    /// <returns>Null if what the liars claim is true of this seller.</returns>
    public Example? Falsify(in Example truth, LieKind lie) =>
        lie switch
        {
            LieKind.Flip => new Example(truth.Features, Flip(truth.Label)),
            LieKind.Subgroup => Claim(truth),
            _ => Forge(),
        };

    /// <summary>A record with memory of its own, as one that came through a form would have.</summary>
    private static Example Copy(in Example record) => new(record.Features.Copy(), record.Label);

    private static (int Position, float Value) FirstAnswer(Feature feature) =>
        feature is NumberFeature number ? number.Encode(1) : (0, 1);

    private double Flip(double label)
    {
        if (!IsRegression)
        {
            return (label + 1 + _random.Next(Classes - 1)) % Classes;
        }

        int rank = Array.BinarySearch(_sortedLabels, label);
        return _sortedLabels[^(rank + 1)];
    }

    private Example? Claim(in Example truth)
    {
        if (!IsRegression)
        {
            _rarestInGroup ??= Enumerable.Range(0, Classes).MinBy(label => Group.Count(one => one.Label == label));
            return truth.Label == _rarestInGroup ? null : new Example(truth.Features, _rarestInGroup.Value);
        }

        int firstHigh = 9 * _sortedLabels.Length / 10;
        double claim = _sortedLabels[_random.Next(firstHigh, _sortedLabels.Length)];
        return truth.Label >= _sortedLabels[firstHigh] ? null : new Example(truth.Features, claim);
    }

    private Example Forge() =>
        _random.Next(3) switch
        {
            0 => new Example(Answer(RandomAnswer, RandomText), RandomLabel()),
            1 => Copy(_truths[_random.Next(Math.Min(SharedRecords, _truths.Length))]),
            _ => Copy(_straightLine.Value),
        };

    private double RandomLabel() =>
        IsRegression ? double.Lerp(_sortedLabels[0], _sortedLabels[^1], _random.NextDouble()) : _random.Next(Classes);

    private (int Position, float Value) RandomAnswer(Feature feature)
    {
        if (feature is not NumberFeature number)
        {
            return (_random.Next(feature.Width), 1);
        }

        double least = Math.Max(number.Min, -RandomDeviations);
        double most = Math.Min(number.Max, RandomDeviations);
        return (0, (float)double.Lerp(least, most, _random.NextDouble()));
    }

    /// <summary>Some other seller's answer to one of the questions that take free text.</summary>
    private string? RandomText(int text) => _truths[_random.Next(_truths.Length)].Features.Texts?[text];

    private FeatureVector Answer(Func<Feature, (int Position, float Value)> answerTo, Func<int, string?> textOf)
    {
        double shareAnswered = MostAnswers / _schema.Features.Count;
        var row = new SparseRow();
        int texts = 0;
        foreach (var feature in _schema.Features)
        {
            if (feature is TextFeature text)
            {
                row.Add(text, textOf(texts++));
            }
            else if (_random.NextDouble() < shareAnswered)
            {
                row.Add(feature, answerTo(feature));
            }
            else
            {
                row.Skip(feature);
            }
        }

        return FeatureVector.Sparse(_schema.Dimension, row.Indices, row.Values) with
        {
            Texts = row.Texts,
        };
    }
}
