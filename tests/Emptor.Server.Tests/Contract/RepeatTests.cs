namespace Emptor.Server.Tests.Contract;

/// <summary>What a seller is told after their offer has ended, and how little is stored to tell it.</summary>
public abstract class RepeatTests(bool onPostgres) : Served(onPostgres)
{
    [Fact]
    public async Task Refusals_of_different_records_are_stored_alike()
    {
        var campaign = await Create(new { protocol = "broker" });

        await campaign.Run(await campaign.Invite(5), i => (Clinic.Record(i), 11 + i));

        Assert.Single(Offers(except: ["invite"]).Distinct());
    }

    [Fact]
    public async Task Erased_sales_of_different_records_are_stored_alike()
    {
        var campaign = await Create(new { protocol = "broker" });
        await campaign.Run(await campaign.Invite(3), i => (Clinic.Record(i), 1));

        await Task.WhenAll(Enumerable.Range(1, 3).Select(number => campaign.Post($"/purchases/{number}/erase")));

        Assert.Single(Offers(except: ["invite", "purchase"]).Distinct());
    }

    [Fact]
    public async Task A_commitment_goes_when_its_offer_ends_without_a_sale()
    {
        var campaign = await Create(new { protocol = "commit", offerTimeoutSeconds = 60 });
        var (declining, silent) = (await campaign.Invite(), await campaign.Invite());
        await silent.Post("/v1/offer", new { commitment = TestCampaign.Commit("11") });
        Assert.Contains(TestCampaign.Commit("11"), Assert.Single(Offers()));

        string refusal = (await campaign.Sell(declining, Clinic.Record(), 11)).Text;
        Clock.Now += TimeSpan.FromMinutes(1);

        Assert.Equal(refusal, (await campaign.Sell(declining, Clinic.Record(), 11)).Text);
        Assert.DoesNotContain(TestCampaign.Commit("11"), string.Concat(Offers()));
    }

    [Fact]
    public async Task After_a_refusal_no_guess_at_the_record_is_answered_differently()
    {
        var campaign = await Create(new { protocol = "broker" });
        var seller = await campaign.Invite();
        await campaign.Sell(seller, Clinic.With("diagnosis", "diabetes"), 11);

        var right = await campaign.Sell(seller, Clinic.With("diagnosis", "diabetes"), 11);
        var wrong = await campaign.Sell(seller, Clinic.With("diagnosis", "healthy"), 11);
        var cheaper = await campaign.Sell(seller, Clinic.Record(), 0);

        Assert.All([right, wrong, cheaper], answer => Assert.Equal("""{"sold":false}""", answer.Text));
    }

    [Fact]
    public async Task After_an_erasure_no_guess_at_the_record_is_answered_differently()
    {
        var campaign = await Create(new { protocol = "broker" });
        var seller = await campaign.Invite();
        var receipt = await campaign.Sell(seller, Clinic.With("diagnosis", "diabetes"), 0.251m);
        Assert.Equal(receipt.Text, (await campaign.Sell(seller, Clinic.With("diagnosis", "diabetes"), 0.251m)).Text);
        (await campaign.Sell(seller, Clinic.With("diagnosis", "diabetes"), 0.25m)).AssertProblem(409, "invite-used");
        await campaign.Post("/purchases/1/erase");

        var right = await campaign.Sell(seller, Clinic.With("diagnosis", "diabetes"), 0.251m);
        var wrong = await campaign.Sell(seller, Clinic.With("diagnosis", "healthy"), 0.251m);

        Assert.Equal([receipt.Text, receipt.Text], [right.Text, wrong.Text]);
    }

    [Theory]
    [InlineData("direct")]
    [InlineData("broker")]
    public async Task No_answer_says_that_a_voided_sale_sold(string protocol)
    {
        var campaign = await Create(new { protocol });
        var seller = await campaign.Invite();
        await campaign.Sell(seller, Clinic.Record(), 1);
        await campaign.Post("/purchases/1/void");

        var repeated =
            protocol == "broker"
                ? await seller.Post("/v1/bid", new { record = Clinic.Record(), cost = 1 })
                : await seller.Post(
                    "/v1/offer/accept",
                    new
                    {
                        record = Clinic.Record(),
                        cost = 1,
                        price = 10,
                    }
                );

        repeated.AssertProblem(409, "sale-voided");
        var invite = (await seller.Get("/v1/invite")).Json;
        Assert.Equal(
            (false, null, "voided"),
            ((bool)invite["receipt"]["sold"], (decimal?)invite["receipt"]["price"], (string)invite["purchaseState"])
        );
    }

    /// <summary>Each row of the table of offers, as text.</summary>
    private List<string> Offers(string[] except = null) => Store.Read(db => db.Query("SELECT * FROM offers", row =>
            {
                var columns = Enumerable.Range(0, row.FieldCount).ExceptBy(except ?? [], row.GetName);
                return string.Join('|', columns.Select(row.GetValue));
            }));
}
