using CsCheck;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Files.Output;
using Emptor.Pricing;

namespace Emptor.Server.Tests.Markets;

public class MechanismTests : Scratch
{
    private static readonly string[] Names = ["adaptive", "paper", "flat", "naive", "roth-schoenebeck"];

    /// <summary>Sellers bid one at a time, and each refit is published before the next comes.</summary>
    private static void Run(Store store, RecordPlan plan, int sellers)
    {
        var trainer = new Trainer(new PurchaseLoader(store, plan), plan);
        for (int invite = 1; invite <= sellers; invite++)
        {
            var bid = Desk.Submit(plan, invite, Clinic.Seller(invite).Cost);
            var snapshot = Change(store, plan, c => c.Sales.Bid(invite, bid));
            if (snapshot.RefitIsDue())
            {
                var refit = trainer.Refit();
                Change(store, plan, c => c.PricingModels.Publish(refit));
            }

            if (plan.LedgerOf(snapshot.Totals).Account.IsSpent)
            {
                return;
            }
        }
    }

    private static RecordSnapshot Change(Store store, RecordPlan plan, Action<RecordCampaign> change) =>
        store.Write(db =>
        {
            var campaign = new RecordCampaign(db, plan, Desk.Start);
            change(campaign);
            return (RecordSnapshot)campaign.Save();
        });

    [Slow]
    [Fact]
    public void Under_broker_no_misreported_cost_earns_more_than_the_true_one()
    {
        using var store = Desk.QuickStore(Folder);
        var cost = Gen.Int[0, 22_000].Select(mills => mills / 1000m);
        int sales = 0,
            lossesFromLying = 0;
        Gen.Select(Gen.OneOf(Names), Gen.Bool, Gen.Int[0, 30], Gen.Int[0, 5000], cost, cost.Array[12])
            .Check(
                market =>
                {
                    var (strategy, labelBlind, earlier, seed, truth, lies) = market;
                    var file = Clinic.File(
                        new
                        {
                            strategy,
                            labelBlind,
                            protocol = "broker",
                            budget = 200,
                            maxPrice = 20,
                            arrivals = 40,
                            fee = new { rate = seed % 2 * 0.1 },
                        }
                    );
                    var plan = Desk.Create(store, file, seed, 40);
                    Run(store, plan, earlier);

                    // No transaction is committed, so every report meets the same campaign and the same draw.
                    decimal Gain(decimal report)
                    {
                        using var db = store.Write();
                        var campaign = new RecordCampaign(db, plan, Desk.Start);
                        var sale = campaign.Ledger.Account.IsSpent
                            ? null
                            : campaign.Sales.Bid(40, Desk.Submit(plan, seed, report));
                        return sale?.Price.Major - truth ?? 0;
                    }

                    decimal honest = Gain(truth);
                    decimal[] dishonest = [.. lies.Concat([0, truth + 0.01m, Math.Max(0, truth - 0.01m)]).Select(Gain)];
                    Assert.True(honest >= 0 && dishonest.Max() <= honest);
                    (sales, lossesFromLying) = (
                        sales + (honest > 0 ? 1 : 0),
                        lossesFromLying + (dishonest.Min() < honest ? 1 : 0)
                    );
                },
                cases: 150
            );
        Assert.True(sales > 20 && lossesFromLying > 50, $"{sales} and {lossesFromLying}");
    }

    /// <summary>
    /// The live campaign saves and restores its strategy around every bid, and the library's buyer never does.
    /// </summary>
    [Theory]
    [InlineData("adaptive")]
    [InlineData("paper")]
    [InlineData("flat")]
    [InlineData("naive")]
    [InlineData("roth-schoenebeck")]
    public void A_live_campaign_makes_the_purchases_that_the_library_s_buyer_makes(string strategy)
    {
        using var store = Desk.QuickStore(Folder);
        var plan = Desk.Create(
            store,
            Clinic.File(
                new
                {
                    strategy,
                    protocol = "broker",
                    budget = 500,
                    maxPrice = 20,
                    arrivals = 500,
                }
            ),
            7,
            500
        );
        Run(store, plan, 500);

        var (twin, account) = (plan.Settings.NewStrategy(plan.Settings.Terms), new Account(plan.Settings.Terms));
        List<(int, Money)> expected = [];
        for (int invite = 1; invite <= 500 && account.Free > Money.Zero; invite++)
        {
            var menu = new Menu(
                twin.Post(account.Outlook),
                plan.Secret.For(invite),
                account.Cap,
                account.Terms.PriceStep
            );
            var seller = Desk.Submit(plan, invite, Clinic.Seller(invite).Cost);
            var sale = menu.Sell(seller.Record, seller.Cost, Payment.Posted);
            account.Reserve(menu.Ceiling);
            account.Settle(menu.Ceiling, sale?.Paid ?? Money.Zero);
            if (sale is { } purchase)
            {
                expected.Add((invite, purchase.Paid));
                twin.Receive(purchase);
            }
            else
            {
                twin.ReceiveRefusal(menu);
            }
        }

        Assert.InRange(expected.Count, 20, 400);
        Assert.Equal(
            expected,
            store.Read(db => db.Purchases(plan.Id, 0, 500)).Select(purchase => (purchase.Invite, purchase.Price))
        );
    }

    [Fact]
    public void A_paypal_file_holds_five_thousand_rows()
    {
        var payments = Enumerable
            .Range(1, 5001)
            .Select(i => new PaymentLine($"s{i}", "1.00", "0.00", "USD", $"r{i}"))
            .ToList();
        using var second = new StringWriter();
        PayoutCsv.Write(second, PayoutFormat.Paypal, PayoutCsv.Part(payments, PayoutFormat.Paypal, 2), "Thanks", false);
        Assert.Equal((1, 2), (PayoutCsv.Parts(PayoutFormat.Paypal, 5000), PayoutCsv.Parts(PayoutFormat.Paypal, 5001)));
        Assert.Equal("s5001,1.00,USD,r5001,Thanks,PAYPAL", second.ToString().TrimEnd());
    }
}
