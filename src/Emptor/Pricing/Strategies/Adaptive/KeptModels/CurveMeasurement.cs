using Emptor.Learning;
using Emptor.Learning.Members;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Measures a <see cref="LearningCurve"/> on the purchases. Models of a quarter of them are compared with the
/// cross-validation's models, which each have four fifths.
/// </summary>
internal static class CurveMeasurement
{
    private const int Parts = 4;

    /// <summary>Errors typically fall as the records to minus this power.</summary>
    private const double TypicalExponent = 0.2;

    /// <summary>With this many records, the measured exponent counts as much as the typical one.</summary>
    private const double RecordsToTrust = 100;

    /// <summary>A curve that looks flat may still be falling by less than the purchases can show.</summary>
    private const double LeastExponent = 0.02;

    /// <summary>
    /// The Brier score or, in a regression, the squared residual. It falls as the error rate does, with far less noise.
    /// </summary>
    public static double SquaredError(LearningProblem problem, ReadOnlySpan<double> scores, double label)
    {
        if (problem.Task == TaskKind.Regression)
        {
            return problem.ErrorOf(scores, label);
        }

        var chances = new double[Math.Max(2, scores.Length)];
        LogisticLoss.ClassProbabilities(scores, chances);
        chances[(int)label] -= 1;
        return chances.Sum(gap => gap * gap);
    }

    /// <summary>The power of the number of records that the error falls with.</summary>
    /// <param name="problem">The shape of the records.</param>
    /// <param name="heldOut">Their cross-validated errors.</param>
    /// <param name="fit">Fits the kept kind of model to some of them.</param>
    public static double Exponent(
        LearningProblem problem,
        PurchasedRecord[] purchases,
        HeldOutErrors heldOut,
        Func<PurchasedRecord[], Predictor> fit,
        Threads threads
    )
    {
        double ofParts = Enumerable.Range(0, Parts).Average(ErrorOfPart);
        double measured = Math.Log(ofParts / heldOut.SquaredError) / Math.Log(Parts * Folds.TrainingShare);
        if (!double.IsFinite(measured))
        {
            // Some model made no error at all.
            return TypicalExponent;
        }

        // A root mean squared error falls half as fast as its square.
        measured /= problem.Task == TaskKind.Regression ? 2 : 1;
        double trust = purchases.Length / (purchases.Length + RecordsToTrust);
        return Math.Clamp(double.Lerp(TypicalExponent, measured, trust), LeastExponent, 1);

        double ErrorOfPart(int part)
        {
            var model = fit([.. purchases.Where((_, row) => row % Parts == part)]);
            int[] others = [.. heldOut.Rows.Where(row => row % Parts != part)];
            double[] scores = model.Score(others.Length, i => purchases[others[i]].Record.Features, threads);
            return HeldOutErrors.Of(problem, purchases, others, scores).SquaredError;
        }
    }

    /// <param name="problem">The shape of the records.</param>
    /// <param name="exponent">The result of <see cref="Exponent"/>.</param>
    /// <param name="error">The estimate of the error with all of them.</param>
    /// <param name="costDependence">From 0 to 1: how clearly expensive records differ from cheap ones.</param>
    public static LearningCurve ToCurve(
        LearningProblem problem,
        PurchasedRecord[] purchases,
        double exponent,
        ErrorEstimate error,
        double costDependence
    )
    {
        // The exponent holds midway between the two sizes that were compared.
        double shareOfRecords = Math.Sqrt(Folds.TrainingShare / Parts);

        // To stop too early costs more than to stop too late, so an error that is poorly known counts as higher.
        double errorThere = (error.Value + error.High) / 2 * Math.Pow(shareOfRecords, -exponent);
        double slope = LearningCurve.PointsInAll * exponent * (problem.Task == TaskKind.Regression ? 1 : errorThere);

        // If the sellers grow as the price to some power, the purchases grow as the money to this one.
        double power = CostSpread.EstimatePower(purchases);
        double elasticity = power / (1 + power);

        // Where expensive records differ, they are the ones that count, and each takes its full price.
        return new LearningCurve(shareOfRecords * purchases.Length, slope, double.Lerp(elasticity, 1, costDependence))
        {
            Exponent = exponent,
        };
    }
}
