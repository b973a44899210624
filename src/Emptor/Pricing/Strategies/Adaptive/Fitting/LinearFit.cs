using Emptor.Learning;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing.Adaptive;

/// <summary>A linear model of the purchases, and what they show about the link between cost and record.</summary>
/// <remarks>
/// Each fit is a pure function of the one before and of the purchases. So it can be made on any thread, and made again
/// after a record is erased.
/// </remarks>
internal sealed class LinearFit
{
    // A model that only tests for cost dependence or sets prices can be rougher than the one that is kept.
    private const double PricingTolerance = 3e-4;
    private const double FinalTolerance = 2e-5;

    private readonly LearningProblem _problem;
    private readonly CostComparison _costs;

    /// <summary>The model before its intercepts were moved, from which the next fit starts.</summary>
    private readonly LinearModel _uncalibrated;

    /// <summary>The fit to no purchases.</summary>
    public LinearFit(LearningProblem problem)
    {
        var zero = RidgeFit.Zero(problem);
        _problem = problem;
        _costs = new CostComparison(CheapModel: zero);
        _uncalibrated = zero;
        Model = zero;
    }

    private LinearFit(
        LearningProblem problem,
        IReadOnlyList<PurchasedRecord> purchases,
        CostComparison costs,
        LinearModel start,
        double tolerance
    )
    {
        _problem = problem;
        _costs = costs;
        _uncalibrated = Solve(Weigh(purchases), start, tolerance);
        Model = InterceptCalibration.Apply(problem, _uncalibrated, purchases, CostDependence);
    }

    public LinearModel Model { get; }

    /// <summary>From 0 to 1: how clearly the cheap records lack something that the pilot has.</summary>
    public double PilotMismatch => _costs.PilotMismatch;

    /// <summary>From 0 to 1: how clearly expensive records teach what cheap ones cannot.</summary>
    public double CostDependence => _costs.CostDependence;

    /// <summary>
    /// One over the prior variance of a weight. A schema puts every feature on a scale of about 1, so it does not
    /// depend on their number. Telling many classes apart takes larger weights.
    /// </summary>
    private double Penalty =>
        _problem.Task switch
        {
            TaskKind.Binary => 2.5,
            TaskKind.Multiclass => 0.5,
            _ => 1,
        };

    /// <summary>A quick fit, to set prices by.</summary>
    public LinearFit ForPricing(IReadOnlyList<PurchasedRecord> purchases) => Refit(purchases, PricingTolerance);

    /// <summary>A close fit, to keep.</summary>
    public LinearFit Final(IReadOnlyList<PurchasedRecord> purchases) => Refit(purchases, FinalTolerance);

    /// <summary>A fit like this one to the training records of a cross-validation fold.</summary>
    public LinearFit ForFold(IReadOnlyList<PurchasedRecord> training) => FitFromZero(training, FinalTolerance);

    /// <summary>A quicker <see cref="ForFold"/>, to weigh the linear model against others by.</summary>
    public LinearFit RoughlyForFold(IReadOnlyList<PurchasedRecord> training) => FitFromZero(training, PricingTolerance);

    /// <summary>
    /// Gives each purchase the square root of an importance weight, which takes out half of a bias for a small part of
    /// the variance. The weights have a mean of 1.
    /// </summary>
    /// <remarks>
    /// They always correct for the main lottery's preference for surprising labels, and correct for the sellers' costs
    /// as far as <see cref="CostDependence"/> says that those matter.
    /// </remarks>
    public WeightedExample[] Weigh(IReadOnlyList<PurchasedRecord> purchases)
    {
        double[] weights = UnscaledWeights(purchases);
        double mean = weights.DefaultIfEmpty().Average();
        return [.. purchases.Zip(weights, Weighted)];

        WeightedExample Weighted(PurchasedRecord purchased, double weight) =>
            new(purchased.Record, purchased.Trust * weight / mean);
    }

    private LinearModel Solve(WeightedExample[] records, LinearModel start, double tolerance) =>
        _problem.Layout.HasText
            ? BucketFit.Solve(_problem, records, tolerance)
            : RidgeFit.Solve(_problem, records, Penalty, start, tolerance);

    private double[] UnscaledWeights(IReadOnlyList<PurchasedRecord> purchases)
    {
        double costCorrection = _problem.Uses(Mechanism.CostWeights) ? CostDependence : 0;
        double[] byCost = [.. purchases.Select(purchased => Math.Pow(purchased.BuyProbability, -costCorrection / 2))];
        if (_problem.Goal == Goal.Balanced)
        {
            // A surprise is then a rare class, which is wanted. The intercepts finish the balancing.
            return ClassBalance.Equalize(_problem, purchases, byCost, strength: 0.5);
        }

        return _problem.Uses(Mechanism.SurpriseWeights)
            ? [.. byCost.Zip(purchases, (weight, purchased) => weight * purchased.SurpriseWeight)]
            : byCost;
    }

    private LinearFit Refit(IReadOnlyList<PurchasedRecord> purchases, double tolerance) =>
        new(_problem, purchases, CompareByCost(purchases), start: _uncalibrated, tolerance);

    /// <summary>Keeps the cost dependence, but not the weights, which have seen the held-out records.</summary>
    private LinearFit FitFromZero(IReadOnlyList<PurchasedRecord> purchases, double tolerance)
    {
        var zero = RidgeFit.Zero(_problem);
        return new LinearFit(_problem, purchases, new CostComparison(zero, CostDependence), start: zero, tolerance);
    }

    /// <summary>
    /// Compares the cheap purchases with the pilot, and then the expensive purchases with the cheap ones.
    /// </summary>
    private CostComparison CompareByCost(IReadOnlyList<PurchasedRecord> purchases)
    {
        var cheap = purchases.Where(purchased => purchased.CostTier == CostTier.Cheap).ToList();
        if (cheap.Count < LieScreen.FewestRecords)
        {
            return new CostComparison(_costs.CheapModel);
        }

        double mismatch = PilotComparison.Mismatch(_problem, cheap, _uncalibrated);
        var expensive = purchases.Where(purchased => purchased.CostTier == CostTier.Expensive).ToList();
        if (expensive.Count == 0)
        {
            return new CostComparison(_costs.CheapModel, PilotMismatch: mismatch);
        }

        var test = new CostDependenceTest(_problem, cheap, expensive, _costs.CheapModel, SolveRoughly);
        return new CostComparison(test.CheapModel, test.Measure(mismatch), mismatch);

        LinearModel SolveRoughly(WeightedExample[] records, LinearModel start) =>
            Solve(records, start, PricingTolerance);
    }

    /// <summary>What a comparison found, with its model of the cheap records, from which the next one starts.</summary>
    private sealed record CostComparison(LinearModel CheapModel, double CostDependence = 0, double PilotMismatch = 0);
}
