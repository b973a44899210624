using Emptor.Learning;
using Emptor.Records;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// What has been learnt from the purchases. Each fit is a pure function of the one before and of the purchases, so it
/// can be made on any thread, or again without a record.
/// </summary>
internal sealed class LinearFit
{
    /// <summary>A model that only weighs evidence or sets prices can be rougher than the one that is kept.</summary>
    private const double EvidenceTolerance = 1e-3,
        PricingTolerance = 3e-4,
        FinalTolerance = 2e-5;

    /// <summary>A cost above this share of the max price leaves no room for dearer sellers.</summary>
    private const double NearlyTheMost = 0.9;

    private readonly LearningProblem _problem;

    // Where the next searches start: the model before its intercepts were moved, and the one on cheap records alone.
    private readonly LinearModel _uncalibrated;
    private readonly LinearModel _cheapModel;

    /// <summary>The fit to no purchases.</summary>
    public LinearFit(LearningProblem problem)
    {
        _problem = problem;
        Model = _uncalibrated = _cheapModel = RidgeFit.Zero(problem);
    }

    private LinearFit(LinearFit last, IReadOnlyList<PurchasedRecord> purchases, double tolerance, double? evidence)
    {
        (_problem, _cheapModel) = (last._problem, last._cheapModel);
        double penalty = Penalty(_problem.Task);
        var cheap = purchases.Where(purchased => purchased.CostTier == CostTier.Cheap).ToList();
        var dear = purchases.Where(purchased => purchased.CostTier == CostTier.Dear).ToList();
        CostDependence = evidence ?? 0;
        if (evidence is null && cheap.Count >= CostDependenceTest.FewestCheap && CouldBeDearer(cheap))
        {
            var shift = _problem.Pilot is { } pilot
                ? new PilotComparison(_problem, pilot, cheap, last._uncalibrated)
                : null;
            PilotMismatch = shift?.PilotMismatch ?? 0;
            if (dear.Count > 0)
            {
                WeightedExample[] alike = [.. cheap.Select(purchased => new WeightedExample(purchased.Record, 1))];
                _cheapModel = RidgeFit.Solve(_problem, alike, penalty, _cheapModel, EvidenceTolerance);
                CostDependence = Math.Max(
                    CostDependenceTest.Weigh(_problem, cheap, dear, _cheapModel, PilotMismatch),
                    shift?.ConfirmedBy(dear) ?? 0
                );
            }
        }

        _uncalibrated = RidgeFit.Solve(_problem, Weigh(purchases), penalty, last._uncalibrated, tolerance);
        Model = InterceptCalibration.Apply(_problem, _uncalibrated, purchases, CostDependence);
    }

    public LinearModel Model { get; }

    /// <summary>See <see cref="PilotComparison.PilotMismatch"/>.</summary>
    public double PilotMismatch { get; }

    /// <summary>The evidence, from 0 to 1, that dear records differ from cheap ones.</summary>
    public double CostDependence { get; }

    /// <summary>A quick fit, to set prices by.</summary>
    public LinearFit ForPricing(IReadOnlyList<PurchasedRecord> purchases) =>
        new(this, purchases, PricingTolerance, evidence: null);

    /// <summary>A close fit, to keep.</summary>
    public LinearFit Final(IReadOnlyList<PurchasedRecord> purchases) =>
        new(this, purchases, FinalTolerance, evidence: null);

    /// <summary>A fit like this one to part of its purchases. It starts from nothing, so it owes the rest nothing.</summary>
    public LinearFit Without(IReadOnlyList<PurchasedRecord> rest) =>
        new(new LinearFit(_problem), rest, FinalTolerance, CostDependence);

    /// <summary>A quicker <see cref="Without"/>, to weigh the linear model against others by.</summary>
    public LinearFit RoughlyWithout(IReadOnlyList<PurchasedRecord> rest) =>
        new(new LinearFit(_problem), rest, PricingTolerance, CostDependence);

    /// <summary>
    /// One over the prior variance of a weight. A schema puts every feature on a scale of about 1, so it does not depend
    /// on their number. Telling many classes apart takes larger weights.
    /// </summary>
    private static double Penalty(TaskKind task) =>
        task switch
        {
            TaskKind.Binary => 2.5,
            TaskKind.Multiclass => 0.5,
            _ => 1,
        };

    /// <summary>
    /// If the floor already pays nearly the max price, its records differ from the pilot only by its own choice of
    /// them.
    /// </summary>
    private bool CouldBeDearer(List<PurchasedRecord> cheap) =>
        _problem.Pilot is null || cheap.Average(purchased => purchased.Cost) <= NearlyTheMost;

    /// <summary>
    /// Square roots of importance weights, which take out half of a bias for a small part of the variance. The draw's
    /// taste for surprises is always corrected, and the sellers' costs as far as the evidence says that they matter.
    /// </summary>
    public WeightedExample[] Weigh(IReadOnlyList<PurchasedRecord> purchases)
    {
        // Under a balanced goal a surprise is a rare class, which is wanted. The intercepts finish the balancing.
        double[] weights =
            _problem.Goal == Goal.Balanced
                ? ClassBalance.Equalize(
                    _problem,
                    purchases,
                    [.. purchases.Select(h => 1 / Math.Sqrt(CostFactor(h)))],
                    strength: 0.5
                )
                : [.. purchases.Select(h => 1 / Math.Sqrt(CostFactor(h) * h.SurpriseFactor))];

        double mean = weights.DefaultIfEmpty().Average();
        return [.. purchases.Select((purchased, i) => new WeightedExample(purchased.Record, weights[i] / mean))];

        double CostFactor(PurchasedRecord purchased) => Math.Pow(purchased.BuyProbability, CostDependence);
    }
}
