using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>The learner of <see cref="AdaptiveStrategy"/>, under prices that it knows nothing about.</summary>
internal sealed class RefittingLearner(LearningProblem problem) : ILearner
{
    private readonly List<PurchasedRecord> _purchased = [];
    private readonly RefitSchedule _schedule = new();
    private LinearFit _fit = new(problem);

    public Loss Loss => RidgeFit.LossFor(problem);

    public LinearModel Hypothesis => _fit.Model;

    public void Learn(in Example record, double weight)
    {
        problem.Check(record);
        Require.Positive(weight, nameof(weight));

        // The whole weight is put down to the record's surprise, which the fit always corrects for.
        _purchased.Add(new PurchasedRecord(record, Cost: 1) { SurpriseFactor = 1 / weight });
        if (_schedule.IsDueAfter(CostTier.Cheap))
        {
            _fit = _fit.ForPricing(_purchased);
        }
    }

    public void Skip() { }

    public LinearModel Average() => _fit.Final(_purchased).Model;
}
