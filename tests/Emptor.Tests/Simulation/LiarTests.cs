using Emptor.Pricing.Adaptive;

namespace Emptor.Tests.Simulation;

public class LiarTests
{
    private static SimulationOptions Options(Liars liars, LearnerKind learner = LearnerKind.Linear) =>
        new()
        {
            Budgets = [Usd(70)],
            Strategies = [Strategies.Adaptive(new() { Learner = learner })],
            Liars = liars,
            Trials = 3,
        };

    [Theory]
    [InlineData("ill", LiarCost.Zero, 0)]
    [InlineData("stage", LiarCost.Low, 0.2)]
    [InlineData("bill", LiarCost.Usual, 1)]
    public void Only_the_liars_labels_and_costs_change(string label, LiarCost cost, double factor)
    {
        var data = PeopleData(1000, label);
        var honest = new Trial(data, Options(null), 0);
        var trial = new Trial(data, Options(new() { Share = 0.1, Cost = cost }), 0);

        Assert.Equal(50, trial.Sellers.Lies.Count(lies => lies));
        Assert.Equal(
            honest.TestRecords.Select(record => record.Label),
            trial.TestRecords.Select(record => record.Label)
        );
        foreach (var (truth, seller, lies) in honest.Sellers.Zip(trial.Sellers, trial.Sellers.Lies))
        {
            Assert.Equal(truth.Record.Features.ToArray(), seller.Record.Features.ToArray());
            Assert.Equal(lies, truth.Record.Label != seller.Record.Label);
            Assert.Equal(truth.Cost.ToDouble() * (lies ? factor : 1), seller.Cost.ToDouble(), tolerance: 2e-6);
        }
    }

    [Fact]
    public void Forgers_make_up_copy_and_repeat_one_answer_equally_often()
    {
        var trial = new Trial(PeopleData(1800), Options(new() { Share = 1, Lie = LieKind.Forge }), 0);
        var counts = trial
            .Sellers.CountBy(seller => string.Join(' ', seller.Record.Features.ToArray()))
            .Select(group => group.Value)
            .OrderDescending()
            .ToList();

        // A third of 900 has a standard error of 14.
        Assert.All([counts[0], counts[1..6].Sum(), counts[6..].Count], count => Assert.InRange(count, 258, 342));
        Assert.Equal(1, counts[6]);
        Assert.All(trial.Sellers, seller => trial.Problem.Check(seller.Record));
    }

    [Theory]
    [InlineData("ill")]
    [InlineData("bill")]
    public void A_lie_on_one_subgroup_is_told_only_there_and_always_the_same_way(string label)
    {
        var data = PeopleData(2000, label);
        var north = data.RowsWhere("region", "north");
        var honest = new Trial(data, Options(null), 0).Sellers;
        var liars = new Liars
        {
            Share = 1,
            Lie = LieKind.Subgroup,
            Group = north,
        };
        var sellers = new Trial(data, Options(liars), 0).Sellers;

        double[] labels = [.. honest.Select(seller => seller.Record.Label).Order()];
        double leastClaim = label == "ill" ? 1 : labels[900];
        foreach (int seller in Enumerable.Range(0, honest.Length))
        {
            bool shouldLie = north[honest.Rows[seller]] && honest[seller].Record.Label < leastClaim;
            Assert.Equal(shouldLie, sellers.Lies[seller]);
            Assert.Equal(shouldLie, sellers[seller].Record.Label != honest[seller].Record.Label);
            Assert.True(!shouldLie || sellers[seller].Record.Label >= leastClaim);
        }

        Assert.Contains(true, sellers.Lies);
        Assert.Throws<InputException>(() => Simulator.Run(data, Options(liars with { Group = null })));
        Assert.Throws<InputException>(() => Simulator.Run(data, Options(liars with { Group = [true] })));
    }

    /// <summary>A model that believed them would have several times the honest error.</summary>
    [Slow]
    [Theory]
    [InlineData("ill", LearnerKind.Linear)]
    [InlineData("ill", LearnerKind.Trees)]
    [InlineData("stage", LearnerKind.Kernel)]
    [InlineData("bill", LearnerKind.Auto)]
    public void Every_learner_and_task_withstands_liars_who_ask_for_nothing(string label, LearnerKind learner)
    {
        var data = PeopleData(2000, label);
        var honest = Simulator.Run(data, Options(new() { Share = 0 }, learner)).Results[0];
        var result = Simulator.Run(data, Options(new() { Share = 0.2 }, learner)).Results[0];

        double noise = double.Hypot(honest.Error.StandardError.Value, result.Error.StandardError.Value);
        Assert.InRange(result.Error.Mean, 0, (1.5 * honest.Error.Mean) + (3 * noise));
        Assert.InRange(result.Liars.FlaggedRightly.Mean, 0.9 * result.Liars.Bought.Mean, 200);
        Assert.Equal((0, 1), (honest.Liars.ShareWarned, result.Liars.ShareWarned));
    }

    [Slow]
    [Theory]
    [InlineData("ill", LiarCost.Zero, false)]
    [InlineData("stage", LiarCost.Low, false)]
    [InlineData("bill", LiarCost.Low, false)]
    [InlineData("ill", LiarCost.Low, true)]
    public void Prices_rise_only_where_cheap_lies_cancel_the_true_labels(string label, LiarCost cost, bool rises)
    {
        var options = Options(new() { Share = 0.12, Cost = cost }) with
        {
            Strategies = [Strategies.Adaptive(), Strategies.Flat()],
            Budgets = [Usd(120)],
            Trials = 8,
        };

        var results = Simulator.Run(PeopleData(4000, label), options).Results;

        var (adaptive, flat) = (results[0], results[1]);
        Assert.InRange(adaptive.Bought.Mean / flat.Bought.Mean, rises ? 0.3 : 0.8, rises ? 0.75 : 1.05);
        var gap = Estimate.Of(adaptive.TrialErrors.Zip(flat.TrialErrors, (own, others) => own - others));
        Assert.InRange(gap.Mean, -flat.Error.Mean, (rises ? 0 : 0.02 * flat.Error.Mean + 2 * gap.StandardError.Value));
    }

    [Fact]
    public void Once_lies_are_found_no_price_depends_on_the_label_and_every_offer_keeps_the_max_price()
    {
        var trial = new Trial(PeopleData(2000), Options(new() { Share = 0.2 }), 0);
        List<Menu> menus = [];
        trial.Run(trial.Start(Strategies.Adaptive(), Usd(70)), (in Seller _, in Offer offer) => menus.Add(offer.Menu));

        Assert.False(((SurpriseWorth)menus[0].Tariff.Main.Worth).IsLabelBlind);
        var later = menus[500..900];
        var features = trial.Sellers[0].Record.Features;
        Assert.All(later, menu =>
            Assert.Equal(menu.Price(new Example(features, 0)), menu.Price(new Example(features, 1)))
        );
        Assert.All(later, menu => Assert.Equal(Usd(1), menu.Cap));
    }

    [Theory]
    [InlineData(-0.1)]
    [InlineData(10)]
    [InlineData(double.NaN)]
    public void A_share_outside_0_to_1_is_refused(double share) =>
        Assert.Contains(
            "share of liars",
            Assert
                .Throws<InputException>(() => Simulator.Run(PeopleData(100), Options(new() { Share = share })))
                .Message
        );
}
