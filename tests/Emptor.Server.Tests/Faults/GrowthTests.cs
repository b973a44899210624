using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Tests.Faults;

public class GrowthTests : Scratch
{
    [Fact]
    public void No_command_takes_more_of_sqlite_s_steps_in_a_larger_campaign() =>
        Assert.InRange(Steps(sellers: 4000), 1, 1.1 * Steps(sellers: 40));

    private int Steps(int sellers)
    {
        using var store = Desk.QuickStore(PathOf($"store{sellers}"));
        var plan = Desk.Create(store, Clinic.File(new { protocol = "broker", arrivals = 9000 }), seed: 1, sellers);
        using var db = (SqliteSession)store.Write();
        var campaign = new RecordCampaign(db, plan, Desk.Start);
        Enumerable
            .Range(2, sellers - 1)
            .ToList()
            .ForEach(invite => campaign.Sales.Bid(invite, Desk.Submit(plan, 0, cost: 99)));

        int steps = 0;
        SQLitePCL.raw.sqlite3_progress_handler(db.Handle, 1, _ => 0 * steps++, null);
        campaign.Invitations.Invite(["seller1", "newcomer"]);
        campaign.Invitations.ReplaceBuyerKey();
        campaign.Sales.Bid(1, Desk.Submit(plan, 0, 0));
        Assert.NotNull(db.FindPurchaseFrom(plan.Id, "seller1"));
        Assert.Single(campaign.Roster.PaymentsIn(campaign.Payouts.PayOut("key")));
        campaign.Corrections.SetPayee(campaign.Roster.Require("seller1"), "elsewhere");
        campaign.Corrections.Compensate(campaign.Roster.Require("seller2"), Emptor.Pricing.Money.FromMajor(1), "Sorry");
        campaign.Amendments.Erase(1, voids: false);
        campaign.PricingModels.Publish(new Refit(campaign.Model.Parameters, Through: 1, Amendments: 1));
        campaign.Lifecycle.Close();
        campaign.Save();
        return steps;
    }
}
