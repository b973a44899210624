using Emptor.Learning;
using Emptor.Records;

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
        // All of a record's chance is put down to its surprise, which the fit always corrects for.
        problem.Check(record);
        _purchased.Add(
            new PurchasedRecord(record, Cost: 1) { SurpriseFactor = 1 / Require.Positive(weight, nameof(weight)) }
        );
        _fit = _schedule.IsDueAfter(CostTier.Cheap) ? _fit.ForPricing(_purchased) : _fit;
    }

    public void Skip() { }

    public LinearModel Average() => _fit.Final(_purchased).Model;
}
