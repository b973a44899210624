namespace Emptor.Tests.Pricing;

public class FitModelTests
{
    private static (Schema, Buyer) Buy(string label, StrategyFactory strategy, Func<Example, bool> sells)
    {
        var (schema, records) = PeopleData(200, label).Encode();
        var buyer = new Buyer(strategy, LearningProblem.From(schema, records), Budget(200, records.Count));
        var random = new SeededRandom(1);
        foreach (var record in records.TakeWhile(_ => buyer.CanPost))
        {
            buyer.Settle(buyer.Post(Draw.Next(random)), record, sells(record) ? Money.Zero : Usd(2));
        }

        return (schema, buyer);
    }

    [Fact]
    public void Asking_again_makes_no_new_fit_and_the_linear_member_is_the_prediction()
    {
        var (schema, buyer) = Buy("stage", Strategies.Adaptive(), _ => true);
        var model = buyer.FitModel(schema);
        Assert.True(model is { HoldsRecords: true, HasLearnt: true });
        Assert.Same(model.Predictor.Blend, buyer.FitModel(schema).Predictor.Blend);
        Assert.Equal(buyer.Predict().Parameters.ToArray(), model.Hypothesis.Parameters.ToArray());
    }

    [Fact]
    public void Each_model_has_its_own_estimate()
    {
        var records = Samples.Draw(400, 2, 1, Samples.Curved(TaskKind.Binary));
        var (buyer, random) = (new Buyer(Strategies.Adaptive(), Binary(), Budget(400, 400)), new SeededRandom(1));
        Array.ForEach(records, record => buyer.Settle(buyer.Post(Draw.Next(random)), record, Money.Zero));
        Assert.InRange(buyer.EstimateError()!.Value.Value, 0.35, 0.65);
        Assert.InRange(buyer.EstimateModelError()!.Value.Value, 0, 0.08);
    }

    [Fact]
    public void A_fit_can_be_cancelled_and_asked_for_again()
    {
        var (schema, buyer) = Buy("ill", Strategies.Flat(), _ => true);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            buyer.FitModel(schema, new CancellationToken(canceled: true))
        );
        Assert.True(buyer.FitModel(schema).HasLearnt);
    }

    [Theory]
    [InlineData("adaptive")]
    [InlineData("flat")]
    [InlineData("paper")]
    [InlineData("naive")]
    public void A_model_of_no_records_or_of_one_class_has_not_learnt(string name)
    {
        var strategy = Strategies.All(labelBlind: false).Single(one => one.Name == name);
        foreach (var sells in new Func<Example, bool>[] { _ => false, record => record.Label == 0 })
        {
            var (schema, buyer) = Buy("ill", strategy, sells);
            Assert.False(ModelJson.Deserialize(ModelJson.Serialize(buyer.FitModel(schema))).HasLearnt);
        }
    }
}
