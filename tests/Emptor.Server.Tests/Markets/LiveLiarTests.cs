using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Learning;

namespace Emptor.Server.Tests.Markets;

/// <summary>The order of requests and the draws vary, so bounds are wide of the usual result.</summary>
[Slow]
public class LiveLiarTests : Served
{
    private const int Sellers = 1_500;

    private static bool Lies(int seller) => seller % 5 == 0;

    private static (Dictionary<string, string>, decimal) Seller(int row)
    {
        var record = Clinic.Record(row);
        if (!Lies(row))
        {
            return (record, (1 + (row * 37 % 100)) / 100m);
        }

        record["diagnosis"] = record["diagnosis"] == "diabetes" ? "healthy" : "diabetes";
        return (record, 0);
    }

    [Theory]
    [InlineData("broker")]
    [InlineData("sealed")]
    public async Task A_fifth_of_liars_is_found_and_does_not_spoil_the_model(string protocol)
    {
        string init =
            $"init {{}} --label diagnosis --ignore asking_price --budget 110 --arrivals {Sellers} --protocol "
            + $"{protocol}";
        var campaign = await TestCampaign.Create(Operator, ToolRun.Of(init, Places.Clinic).Json);
        await campaign.Run(await campaign.Invite(Sellers), Seller, clients: 2);

        // A model that believed them would be wrong about half of the time.
        var model = ModelJson.Deserialize((await campaign.Get("/model")).Text);
        var tests = Enumerable.Range(3000, 2000).Select(Clinic.Record);
        Assert.InRange(
            tests.Average(record => model.Predict(record).Class == record["diagnosis"] ? 0.0 : 1.0),
            0,
            0.14
        );
        Assert.InRange(await campaign.Audit(), 0, 110);

        var review = await campaign.Get("/review?limit=250");
        Assert.True((bool)review["liesSeemCommon"]);
        var mostDoubtful = review["purchases"].AsArray().Select(doubt => doubt["purchase"]).ToList();
        Assert.InRange(mostDoubtful.Count(purchase => (decimal)purchase["cost"] == 0), 240, 250);

        // With every lie out of the model, prices still expect the next liar.
        var all = (await campaign.Get("/purchases?limit=1000"))["purchases"].AsArray();
        await campaign.Post(
            "/purchases/leave-out",
            new { purchases = all.Where(one => (decimal)one["cost"] == 0).Select(one => (int)one["id"]) }
        );
        Assert.InRange(
            Store
                .Read(db => db.FindModel(campaign.Id, ((RecordTotals)db.Snapshot(campaign.Id).Totals).Model))
                .LieRisk.Value,
            0.75,
            1
        );
    }
}
