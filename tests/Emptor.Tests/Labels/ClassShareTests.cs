using Emptor.Estimates;
using Emptor.Labels;

namespace Emptor.Tests.Labels;

public class ClassShareTests
{
    private const int Draws = 300;
    private static readonly double LeastCoverage = 0.95 - (Statistics.Errors * Math.Sqrt(0.95 * 0.05 / Draws));

    /// <summary>A model that never misses c1, and calls some of the others c1 too.</summary>
    private static Answer[] Eager(SyntheticPool pool, double accuracyOnOthers, decimal price = 1) =>
        [
            .. pool.Answers("model", accuracyOnOthers, price)
                .Zip(pool.Gold, (answer, gold) => gold == "c1" ? answer with { Label = gold } : answer),
        ];

    private static LabelInference Check(LabelInference inference, SyntheticPool pool, int count, int seed) =>
        inference.WithSpotCheck(
            inference
                .DrawSpotCheck(count, seed)
                .Select(one => one with { Label = pool.Gold[SyntheticPool.NumberOf(one.Item)] })
        );

    [Theory]
    [InlineData(0.4, 0.6, 100)]
    [InlineData(0.4, 0.97, 100)]
    [InlineData(0.03, 0.9, 60)]
    [InlineData(0.4, 0.6, 12)]
    public void The_intervals_hold_for_the_share_and_for_a_biased_model_s_accuracy(
        double truth,
        double accuracy,
        int checks
    )
    {
        var pool = new SyntheticPool(1_000, rareShare: truth);
        var answers = Eager(pool, accuracy);
        var inference = pool.Infer(answers);
        double right = answers.Zip(pool.Gold).Average(pair => pair.First.Label == pair.Second ? 1.0 : 0);

        var checkedRuns = Enumerable.Range(0, Draws).Select(seed => Check(inference, pool, checks, seed)).ToList();

        var shares = new StatisticTrials(truth, checkedRuns.ConvertAll(run => run.ClassShares[1]));
        Assert.Equal(0, shares.ShareTooEarly);
        Assert.Equal(truth, shares.Mean.Value, Statistics.Errors * shares.Rmse.Value / Math.Sqrt(Draws));
        Assert.InRange(shares.Coverage.Value, LeastCoverage, 1);
        var accuracies = checkedRuns.Select(run => run.Workers[0].MeasuredAccuracy);
        Assert.InRange(accuracies.Average(one => one.Low <= right && right <= one.High ? 1.0 : 0), LeastCoverage, 1);
    }

    [Fact]
    public void Good_answers_narrow_the_interval_and_random_ones_do_not_widen_it()
    {
        var pool = new SyntheticPool(2_000, rareShare: 0.5);
        double ofChecksAlone = ScoreInterval.Z * Math.Sqrt(0.25 / 200 * 0.9);

        double MarginWith(double accuracy) =>
            Check(pool.Infer(pool.Answers("model", accuracy)), pool, 200, seed: 1).ClassShares[1].Margin.Value;

        Assert.InRange(MarginWith(0.95) / ofChecksAlone, 0.3, 0.6);
        Assert.InRange(MarginWith(0.5) / ofChecksAlone, 0.95, 1.01);
    }

    [Fact]
    public void Trusted_labels_count_exactly_and_a_check_of_all_the_rest_leaves_no_doubt()
    {
        var pool = new SyntheticPool(200, rareShare: 0.3);
        var answers = Eager(pool, 0.7);
        var inference = pool.Infer(answers, Enumerable.Range(0, 50).Select(pool.Trusted));

        var result = Check(inference, pool, count: 150, seed: 1);

        Assert.Null(inference.ClassShares);
        Assert.All(
            new[] { result.ClassShares[1].Low, result.ClassShares[1].Estimate, result.ClassShares[1].High },
            end => Assert.Equal(0.3, end.Value, 1e-12)
        );
        double right = answers.Zip(pool.Gold).Average(pair => pair.First.Label == pair.Second ? 1.0 : 0);
        Assert.Equal((right, right), (result.Workers[0].MeasuredAccuracy.Low, result.Workers[0].MeasuredAccuracy.High));
        Assert.Null(result.Workers[1].MeasuredAccuracy);
    }

    [Theory]
    [InlineData(0.01, 1_000, 90)]
    [InlineData(0.1, 0, 100)]
    public void A_buyer_of_a_share_gives_the_expert_random_items_after_a_model_that_is_cheap_enough(
        decimal price,
        int ofModel,
        int ofExpert
    )
    {
        var pool = new SyntheticPool(1_000, rareShare: 0.4);
        var buyer = new LabelBuyer(pool.Pool, new() { Budget = Usd(100), Share = "c1" });
        LabelWorker[] workers = [new("model", Money.FromMajor(price)), new("expert", Usd(1)) { IsTrusted = true }];
        List<LabelQuestion> asked = [];
        while (buyer.AskBest(workers) is { } question)
        {
            asked.Add(question);
            buyer.TakeAnswer(
                question,
                pool.Label(SyntheticPool.NumberOf(question.Item), question.Worker.IsTrusted ? 1 : 0.8)
            );
        }

        Assert.Equal(
            (ofModel, ofExpert),
            (asked.Count(one => !one.Worker.IsTrusted), asked.Count(one => one.Worker.IsTrusted))
        );
        Assert.Equal(Usd(100), buyer.Spent);
        var share = buyer.Infer().ClassShares[1];
        Assert.Equal(ofExpert, share.SampleSize);
        Assert.Equal(0.4, share.Estimate.Value, Statistics.Errors * share.StandardError.Value);
    }

    [Fact]
    public void A_share_of_no_class_is_refused()
    {
        var refusal = Assert.Throws<InputException>(() =>
            new LabelBuyer(new SyntheticPool(9).Pool, new() { Budget = Usd(1), Share = "c7" })
        );

        Assert.Contains("'c0', 'c1'", refusal.Message);
    }
}
