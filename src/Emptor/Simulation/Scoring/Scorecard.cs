using Emptor.Learning;

namespace Emptor.Simulation;

/// <summary>Sums up one model's results on the test rows, as they come.</summary>
internal sealed class Scorecard
{
    /// <summary>Ranking keeps every score, so it uses no more test rows than give this many.</summary>
    public const int MostScores = 20_000_000;

    private readonly Predictor _model;
    private readonly LearningProblem _problem;
    private readonly double[] _rowsByClass;
    private readonly double[] _mistakesByClass;
    private readonly Ranking[] _rankings;
    private readonly int _rowsToRank;

    // Buffers for one row.
    private readonly double[] _scores;
    private readonly double[] _slopes;

    /// <summary>The sum of the log losses or, in a regression, of the squared errors.</summary>
    private double _loss;
    private int _rows;

    public Scorecard(Predictor model, LearningProblem problem, int rows)
    {
        int classes = Math.Max(2, problem.Outputs);
        _model = model;
        _problem = problem;
        _rowsByClass = new double[classes];
        _mistakesByClass = new double[classes];
        _scores = new double[problem.Outputs];
        _slopes = new double[problem.Outputs];
        _rowsToRank = Math.Min(rows, MostScores / problem.Outputs);
        _rankings = new Ranking[problem.Task == TaskKind.Regression ? 0 : problem.Outputs];
        for (int output = 0; output < _rankings.Length; output++)
        {
            _rankings[output] = new Ranking(_rowsToRank);
        }
    }

    /// <summary>Counts a row, for a model that has no blend.</summary>
    public void Add(in Example record)
    {
        _model.Linear.Score(record.Features, _scores);
        if (_model.Minimum is { } minimum && _scores[0] < minimum)
        {
            _scores[0] = minimum;
        }

        Add(_scores, record.Label);
    }

    /// <summary>Counts a row by its scores, which it may change.</summary>
    public void Add(Span<double> scores, double label)
    {
        if (_problem.Task == TaskKind.Regression)
        {
            _loss += _problem.ErrorOf(scores, label);
        }
        else
        {
            AddClass(scores, (int)label);
        }

        _rows++;
    }

    public Evaluation Finish()
    {
        if (_problem.Task == TaskKind.Regression)
        {
            return new Evaluation(Math.Sqrt(_loss / _rows));
        }

        double errorRate = _mistakesByClass.Sum() / _rows;
        double balancedError = BalancedError();
        return new Evaluation(
            Error: _problem.Goal == Goal.Balanced ? balancedError : errorRate,
            LogLoss: _loss / _rows,
            Auc: _rankings.Average(ranking => ranking.AreaUnderCurve()),
            BalancedError: balancedError,
            ErrorRate: errorRate
        );
    }

    /// <summary>The mean error rate of the classes that have test rows.</summary>
    private double BalancedError()
    {
        var present = Enumerable.Range(0, _rowsByClass.Length).Where(label => _rowsByClass[label] > 0);
        return present.Average(label => _mistakesByClass[label] / _rowsByClass[label]);
    }

    private void AddClass(Span<double> scores, int label)
    {
        _rowsByClass[label]++;
        _mistakesByClass[label] += _problem.ErrorOf(scores, label);
        _model.AddPriors(scores);
        double loss = Loss.Logistic.ValueAndSlopes(scores, label, _slopes);
        _loss += loss;
        if (_rows < _rowsToRank)
        {
            Rank(scores, label, loss);
        }
    }

    private void Rank(ReadOnlySpan<double> scores, int label, double loss)
    {
        if (scores.Length == 1)
        {
            _rankings[0].Add((float)scores[0], isOwn: label == 1);
            return;
        }

        // Rows rank by the log of their probability, which keeps its order where the probability rounds to 0.
        double logSumExp = loss + scores[label];
        for (int output = 0; output < scores.Length; output++)
        {
            _rankings[output].Add((float)(scores[output] - logSumExp), isOwn: label == output);
        }
    }
}
