using Emptor.Pricing.Adaptive;

namespace Emptor.Tests.Pricing;

/// <summary>Where the money goes when the cheap records can be compared with a pilot.</summary>
public class PilotComparisonTests
{
    private static readonly Dataset Patients = PeopleData(6000);

    /// <summary>The share of the budget that goes on records that the floor would not have bought.</summary>
    private static Estimate DrawShare(CostModel costs, Func<LearningProblem, LearningProblem> tell) =>
        Estimate.Of(
            Enumerable
                .Range(0, 40)
                .Select(number =>
                {
                    var trial = new Trial(Patients, new() { Costs = costs }, number);
                    var buyer = new Buyer(Strategies.Adaptive(), tell(trial.Problem), Budget(60, trial.Sellers.Length));
                    double paid = 0;
                    trial.Run(buyer, onPurchase: (_, purchase) =>
                        paid +=
                            AdaptivePurchase.Describe(purchase, buyer.Terms).CostTier == CostTier.Cheap
                                ? 0
                                : purchase.Paid.ToDouble()
                    );
                    return paid / 60;
                })
        );

    [Fact]
    public void Where_cost_says_nothing_a_pilot_saves_most_of_the_search_for_expensive_records()
    {
        var with = DrawShare(CostModel.Uniform, problem => problem);
        Statistics.AssertBelow(with, DrawShare(CostModel.Uniform, problem => problem with { Pilot = null }));
        Assert.InRange(with.Mean, 0.03, 0.15);
    }

    [Fact]
    public void Where_a_kind_of_record_is_expensive_most_of_the_money_goes_to_it() =>
        Assert.InRange(
            DrawShare(CostModel.Tiers(Patients.RowsWhere("region", "north")), problem => problem).Mean,
            0.6,
            0.9
        );

    [Fact]
    public void A_pilot_that_is_merely_unlike_the_sellers_does_not_hand_the_money_to_the_draw()
    {
        var older = new PilotMean(500, () => [1, 0, 0.5f, 0.5f]);
        Assert.InRange(DrawShare(CostModel.Uniform, problem => problem with { Pilot = older }).Mean, 0.15, 0.5);
    }

    [Fact]
    public void Two_problems_from_one_pilot_are_equal()
    {
        var (schema, records) = Patients.Encode();
        Assert.Equal(LearningProblem.From(schema, records), LearningProblem.From(schema, records));
    }
}
