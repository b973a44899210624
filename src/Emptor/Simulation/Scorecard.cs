using Emptor.Learning;
using Emptor.Records;

namespace Emptor.Simulation;

/// <summary>Sums up one model's results on the test rows, as they come.</summary>
internal sealed class Scorecard
{
    /// <summary>Ranking keeps every score, so it uses no more test rows than give this many.</summary>
    public const int MostScores = 20_000_000;

    private readonly Predictor _model;
    private readonly LearningProblem _problem;
    private readonly double[] _counts,
        _mistakes,
        _scores,
        _slopes;
    private readonly Ranking[] _rankings;
    private readonly int _ranked;
    private double _loss;
    private int _rows;

    public Scorecard(Predictor model, LearningProblem problem, int rows)
    {
        (_model, _problem, _ranked) = (model, problem, Math.Min(rows, MostScores / problem.Outputs));
        (_counts, _mistakes) = (new double[Math.Max(2, problem.Outputs)], new double[Math.Max(2, problem.Outputs)]);
        (_scores, _slopes) = (new double[problem.Outputs], new double[problem.Outputs]);
        _rankings = problem.Task == TaskKind.Regression ? [] : Array.ConvertAll(_scores, _ => new Ranking(_ranked));
    }

    /// <summary>Counts a row, for a model that has no blend.</summary>
    public void Add(in Example record)
    {
        _model.Linear.Score(record.Features, _scores);
        if (_scores[0] < _model.Minimum)
        {
            _scores[0] = _model.Minimum.Value;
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

        double rate = _mistakes.Sum() / _rows;
        double balanced = _mistakes
            .Zip(_counts)
            .Where(pair => pair.Second > 0)
            .Average(pair => pair.First / pair.Second);
        double? area = _rankings.Average(ranking => ranking.AreaUnderCurve());
        return new Evaluation(_problem.Goal == Goal.Balanced ? balanced : rate, _loss / _rows, area, balanced, rate);
    }

    private void AddClass(Span<double> scores, int label)
    {
        _counts[label]++;
        _mistakes[label] += _problem.ErrorOf(scores, label);
        _model.AddPriors(scores);
        double loss = Loss.Logistic.ValueAndSlopes(scores, label, _slopes);
        _loss += loss;

        // Rows rank by the log of their probability, which keeps its order where the probability rounds to 0.
        bool binary = scores.Length == 1;
        double logSum = binary ? 0 : loss + scores[label];
        for (int output = 0; _rows < _ranked && output < scores.Length; output++)
        {
            _rankings[output].Add((float)(scores[output] - logSum), isOwn: label == (binary ? 1 : output));
        }
    }
}
