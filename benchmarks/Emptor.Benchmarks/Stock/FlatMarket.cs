using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Pricing.Adaptive;
using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Stock;

/// <summary>One of a simulation's trials, as a team that posts a single price meets it.</summary>
internal sealed class FlatMarket
{
    private readonly Trial _trial;
    private readonly Money _budget;

    /// <summary>
    /// Every row, scaled and with its categories spread out, but not clipped as Emptor's own features are.
    /// </summary>
    private readonly Example[] _unclipped;

    public FlatMarket(Dataset data, SimulationOptions options, int number)
    {
        (_trial, _budget) = (new Trial(data, options, number), options.Budgets[0]);
        Feature[] features =
        [
            .. _trial.Schema.Features.Select(feature =>
                feature is NumberFeature { Min: < 0 } number ? number with { Min = -1e9, Max = 1e9 } : feature
            ),
        ];
        _unclipped = features.SequenceEqual(_trial.Schema.Features)
            ? data.Encode(_trial.Sellers.Rows).Records
            : data.Encode(new Schema(features, data.Target));
    }

    public Example[] TestRecords => [.. _trial.TestRows.Select(row => _unclipped[row])];

    /// <summary>The sellers who sell at a price, in their order, until the money is gone.</summary>
    /// <param name="price">The price, or null for the one that hindsight shows to buy the most records.</param>
    public int[] Buy(decimal? price)
    {
        var paid = price is { } amount ? Money.FromMajor(amount) : PriceThatBuysMost();
        var willing = Enumerable.Range(0, _trial.Sellers.Length).Where(seller => _trial.Sellers.Costs[seller] <= paid);
        return [.. willing.Take((int)Math.Min(int.MaxValue, _budget.Micros / Math.Max(1, paid.Micros)))];
    }

    public StockResult FitStock(ScikitLearn python, string model, int[] sellers) =>
        python.Fit(model, sellers.Select(seller => _unclipped[_trial.Sellers.Rows[seller]]), _trial.Problem.Task);

    /// <summary>How some rivals do on free text, at the price that buys the most records.</summary>
    public StockResult[] FitTexts(ScikitLearn python, TextRival[] rivals) =>
        python.FitTexts(
            rivals,
            [.. Buy(price: null).Select(seller => _trial.Sellers.Record(seller))],
            _trial.TestRecords
        );

    /// <summary>The test error of Emptor's default learner on those sellers' records.</summary>
    public double FitEmptor(int[] sellers)
    {
        var threads = new Threads(Count: 1);
        PurchasedRecord[] purchases =
        [
            .. sellers.Select(seller => new PurchasedRecord(_trial.Sellers.Record(seller), Cost: 0)),
        ];
        var kept = new KeptModel(_trial.Problem, LearnerKind.Auto, new LinearFit(_trial.Problem), purchases, threads);
        var labels = purchases.Aggregate(LabelRange.Empty, (range, purchased) => range.With(purchased.Record.Label));
        return _trial.Test([labels.ApplyTo(kept.Predictor, _trial.Problem)], threads)[0].Error;
    }

    private Money PriceThatBuysMost()
    {
        Money[] costs = [.. _trial.Sellers.Costs.Order()];
        int affordable = costs.TakeWhile((cost, cheaper) => cost.Micros * (cheaper + 1) <= _budget.Micros).Count();
        return costs[Math.Max(0, affordable - 1)];
    }
}
