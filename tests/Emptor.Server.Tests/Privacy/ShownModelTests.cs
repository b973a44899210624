using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Tests.Privacy;

/// <summary>A menu holds a model, so two menus must never differ by only a few people's records.</summary>
public class ShownModelTests : Served
{
    private const int Fewest = 10;

    [Slow]
    [Theory]
    [InlineData("paper", "direct")]
    [InlineData("adaptive", "commit")]
    public async Task Each_model_in_a_menu_has_ten_more_records_than_the_last(string strategy, string protocol)
    {
        var campaign = await Create(
            new
            {
                strategy,
                protocol,
                budget = 1000,
            }
        );

        await campaign.Run(await campaign.Invite(60), i => (Clinic.Record(i), 0), clients: 1);
        await Restart();

        var learnt = await PurchasesBehindEachModel(campaign);
        Assert.InRange(learnt.Count, 2, 7);
        Assert.All(learnt.Zip(learnt.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, Fewest, 60));
    }

    [Fact]
    public async Task Copies_do_not_count_toward_the_ten_records_that_hide_a_new_one()
    {
        var campaign = await Create(new { strategy = "adaptive", budget = 5000 });
        await campaign.Run(await campaign.Invite(80), i => (Clinic.Record(Math.Min(i, 29)), 0), clients: 1);
        await Restart();
        var (models, weights) = ((await PurchasesBehindEachModel(campaign)).Count, await Weights(campaign));

        await campaign.Buy(Clinic.Record(500));
        var copiers = await campaign.Invite(Enumerable.Range(0, 20).Select(i => $"copier{i}"));
        await campaign.Run(copiers, _ => (Clinic.Record(29), 0), clients: 1);
        await Restart();

        Assert.InRange((await PurchasesBehindEachModel(campaign)).Count, models + 1, 20);
        Assert.Equal(weights, await Weights(campaign));
    }

    [Fact]
    public async Task A_broker_shows_no_model_and_so_learns_from_its_first_purchase()
    {
        var campaign = await Create(new { strategy = "paper", protocol = "broker" });

        await campaign.Buy();
        await Restart();

        Assert.Equal([0, 1], await PurchasesBehindEachModel(campaign));
    }

    [Slow]
    [Theory]
    [InlineData("paper", 5)]
    [InlineData("adaptive", 12)]
    [InlineData("naive", 70)]
    public async Task An_erasure_does_not_bring_a_model_of_few_records_into_the_menu(string strategy, int purchases)
    {
        var campaign = await Create(new { strategy, budget = 1000 });
        await campaign.Run(await campaign.Invite(purchases), i => (Clinic.Record(i), 0), clients: 1);

        await campaign.Post("/purchases/1/erase");

        Assert.All(await Weights(campaign), weight => Assert.Equal(0, weight));
    }

    [Fact]
    public async Task After_an_erasure_in_a_larger_campaign_prices_still_follow_a_model()
    {
        var campaign = await Create(new { strategy = "adaptive", budget = 1000 });
        await campaign.Run(await campaign.Invite(61), i => (Clinic.Record(i), 0));

        await campaign.Post("/purchases/1/erase");

        Assert.Contains(await Weights(campaign), weight => weight != 0);
    }

    [Fact]
    public void The_model_after_an_erasure_differs_by_ten_records_from_every_earlier_one()
    {
        int[] answers = [.. Enumerable.Range(1, 60)];
        var records = new HeldRecords(
            [.. answers.Select(answer => new HeldRecord(answer, answer, null))],
            61,
            Amendments: 1
        );

        var shown = Trainer.ToShowAfterErasure(records).Held.Select(record => record.Answer).ToList();

        Assert.Equal(answers.Length - 20, shown.Count);
        Assert.All(answers, count =>
        {
            HashSet<int> difference = [.. answers[..count]];
            difference.SymmetricExceptWith(shown);
            Assert.InRange(difference.Count, Fewest, answers.Length);
        });
    }

    [Theory]
    [InlineData("paper", "direct", 1000, "one record can stand out")]
    [InlineData("paper", "broker", 1000, "")]
    [InlineData("adaptive", "commit", 10, "With 10 arrivals")]
    [InlineData("adaptive", "direct", 1000, "")]
    [InlineData("flat", "direct", 10, "")]
    public void Creating_says_where_the_settings_cannot_hide_a_record(
        string strategy,
        string protocol,
        int arrivals,
        string warning
    )
    {
        var file = Clinic.File(
            new
            {
                strategy,
                protocol,
                arrivals,
                buyer = "b",
                purpose = "p",
                consent = "c",
            }
        );

        string notes = Run("campaign create {}", Write(file.ToJsonString())).Succeeded().Error;

        Assert.True(warning == "" ? notes == "" : notes.Contains(warning), notes);
    }

    private static async Task<List<int>> PurchasesBehindEachModel(TestCampaign campaign) =>
        [.. (await campaign.Get("/journal")).Events("published").Select(published => (int)published["purchases"])];

    private static async Task<IEnumerable<double>> Weights(TestCampaign campaign)
    {
        var menu = await (await campaign.Invite()).Post("/v1/offer");
        return menu["model"]["weights"][0].AsArray().Select(weight => (double)weight);
    }
}
