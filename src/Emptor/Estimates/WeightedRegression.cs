using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using static MathNet.Numerics.SpecialFunctions;

namespace Emptor.Estimates;

/// <summary>
/// A linear or logistic regression on weighted records, with a survey's sandwich standard errors. Its coefficients
/// estimate those that the whole population would give, whether or not the model is right.
/// </summary>
internal sealed class WeightedRegression
{
    private const int MostSteps = 50;

    /// <summary>A fit has converged once a step moves no record's log odds by more than this.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>A term repeats earlier ones if they explain all but this share of its length.</summary>
    private const double LeastOwnPart = 1e-7;

    /// <summary>Log odds beyond this are certainty, which only a perfect separation of the outcomes leads to.</summary>
    private const double MostLogOdds = 300;

    private readonly Matrix<double> _inputs;
    private readonly Vector<double> _outcomes;
    private readonly Vector<double> _weights;
    private readonly bool _isLogistic;

    private WeightedRegression(Term[] terms, double[] outcome, bool isLogistic, int[] rows, double[] weights)
    {
        _inputs = Matrix<double>.Build.Dense(rows.Length, terms.Length, (i, term) => terms[term].Values[rows[i]]);
        _outcomes = Vector<double>.Build.Dense(rows.Length, i => outcome[rows[i]]);
        _weights = Vector<double>.Build.Dense(rows.Length, i => weights[rows[i]]);
        _isLogistic = isLogistic;
    }

    /// <summary>The intercept, and then each predictor's coefficient. A row with a missing value is left out.</summary>
    /// <param name="subject">The outcome's name.</param>
    /// <param name="outcome">Each row's outcome, which in a logistic regression is 0 or 1.</param>
    /// <param name="isLogistic">Whether the coefficients are in log odds.</param>
    /// <param name="predictors">The terms besides the intercept.</param>
    /// <param name="sample">Each row's weight.</param>
    public static Statistic[] Fit(
        string subject,
        double[] outcome,
        bool isLogistic,
        Term[] predictors,
        SampleWeights sample
    )
    {
        Term[] terms = [new("intercept", Array.ConvertAll(outcome, _ => 1.0)), .. predictors];
        string kind = isLogistic ? "logistic" : "linear";
        string[] names = Array.ConvertAll(terms, term => $"{kind} {subject}: {term.Name}");
        int[] rows = [.. Enumerable.Range(0, outcome.Length).Where(IsComplete)];
        if (rows.Length <= terms.Length)
        {
            return Unfitted("It is too early to tell. There are too few records for so many coefficients.");
        }

        var regression = new WeightedRegression(terms, outcome, isLogistic, rows, sample.Values);
        if (regression.FirstRepeatedTerm() is { } repeated)
        {
            string name = Phrase.Quote(terms[repeated].Name);
            return Unfitted(
                $"In these records, {name} is constant or follows from the other predictors. Leave it out."
            );
        }

        return regression.Solve() is { } coefficients
            ? [.. regression.Linearise(coefficients).Zip(names, (one, name) => one.ToStatistic(name, sample))]
            : Unfitted("It is too early to tell. In some group of these records, all have the same outcome.");

        bool IsComplete(int row) => !double.IsNaN(outcome[row]) && terms.All(term => !double.IsNaN(term.Values[row]));

        Statistic[] Unfitted(string warning) =>
            Array.ConvertAll(names, name => new Statistic(name) { SampleSize = rows.Length, Warning = warning });
    }

    private int? FirstRepeatedTerm()
    {
        var lengths = _inputs.ColumnNorms(2);
        var ownParts = _inputs.QR(QRMethod.Thin).R.Diagonal().PointwiseAbs();
        return Enumerable
            .Range(0, lengths.Count)
            .Select(term => (int?)term)
            .FirstOrDefault(term => !(ownParts[term!.Value] > LeastOwnPart * lengths[term.Value]));
    }

    /// <summary>Newton's method, of which a linear regression needs one step. Null if it does not converge.</summary>
    private Vector<double>? Solve()
    {
        var coefficients = Vector<double>.Build.Dense(_inputs.ColumnCount);
        for (int steps = 0; steps < MostSteps; steps++)
        {
            var scores = _inputs * coefficients;
            if (!(scores.AbsoluteMaximum() < MostLogOdds))
            {
                return null;
            }

            var gradient = _inputs.TransposeThisAndMultiply(_weights.PointwiseMultiply(Residuals(scores)));
            var step = InverseHessian(Curvatures(scores)) * gradient;
            coefficients += step;
            if (!_isLogistic || (_inputs * step).AbsoluteMaximum() < Tolerance)
            {
                return coefficients;
            }
        }

        return null;
    }

    private IEnumerable<Linearisation> Linearise(Vector<double> coefficients)
    {
        var scores = _inputs * coefficients;
        var curvatures = Curvatures(scores);
        var directions = _inputs * InverseHessian(curvatures);
        double[] leverages = [.. directions.PointwiseMultiply(_inputs).RowSums().PointwiseMultiply(curvatures)];
        var residuals = Residuals(scores);
        double[] weights = [.. _weights];
        return coefficients.Select(
            (coefficient, term) =>
                new Linearisation(coefficient, weights, [.. directions.Column(term).PointwiseMultiply(residuals)])
                {
                    Parameters = coefficients.Count,
                    Leverages = leverages,
                }
        );
    }

    private Vector<double> Residuals(Vector<double> scores) =>
        _isLogistic
            ? _outcomes.Map2(
                (outcome, score) => outcome == 1 ? Logistic(-score) : -Logistic(score),
                scores,
                Zeros.Include
            )
            : _outcomes - scores;

    /// <summary>Each record's weight, times the second derivative of its loss.</summary>
    private Vector<double> Curvatures(Vector<double> scores) =>
        _isLogistic
            ? _weights.PointwiseMultiply(scores.Map(score => Logistic(score) * Logistic(-score), Zeros.Include))
            : _weights;

    /// <summary>By a QR decomposition, which stays exact where the predictors are on very different scales.</summary>
    private Matrix<double> InverseHessian(Vector<double> curvatures)
    {
        var roots = curvatures.PointwiseSqrt();
        var scaled = _inputs.MapIndexed((row, _, value) => roots[row] * value);
        var inverseRoot = scaled.QR(QRMethod.Thin).R.Inverse();
        return inverseRoot.TransposeAndMultiply(inverseRoot);
    }
}
