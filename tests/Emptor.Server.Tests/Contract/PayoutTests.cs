namespace Emptor.Server.Tests.Contract;

public abstract class PayoutTests(bool onPostgres) : Served(onPostgres)
{
    private static string[] Lines(Answer file) => file.Text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    [Fact]
    public async Task Payouts_that_race_with_sales_take_each_purchase_once()
    {
        var campaign = await Create(new { protocol = "broker", budget = 1000 });
        var sellers = await campaign.Invite(100);
        await Task.WhenAll(
            sellers.Select(
                async (seller, i) =>
                {
                    await campaign.Sell(seller, Clinic.Record(i), 1);
                    await (i % 5 == 0 ? campaign.Post("/payouts") : Task.CompletedTask);
                }
            )
        );
        await campaign.Post("/payouts");

        var batches = (await campaign.Get("/payouts"))["payouts"].AsArray();
        var files = await Task.WhenAll(
            batches.Select(batch => campaign.Get($"/payouts/{batch["id"]}/file?format=prolific"))
        );
        Assert.Equal(Enumerable.Range(0, 100).Select(i => $"seller{i},10.00").Order(), files.SelectMany(Lines).Order());
        Assert.Equal((1000, 0), (batches.Sum(batch => (decimal)batch["total"]), await campaign.Figure("unpaid")));
    }

    [Fact]
    public async Task An_idempotency_key_gets_its_first_batch_again_whether_quoted_or_bare()
    {
        var campaign = await Create();
        await campaign.Buy();
        var racing = await Task.WhenAll(
            Enumerable.Range(0, 10).Select(_ => campaign.Post("/payouts", null, ("Idempotency-Key", "march")))
        );
        await campaign.Buy();
        await Restart();
        Assert.Single(
            racing
                .Append(await campaign.Post("/payouts", null, ("Idempotency-Key", "\"march\"")))
                .Select(answer => answer.Text)
                .Distinct()
        );
        Assert.Equal((10, 10), ((decimal)racing[0]["total"], await campaign.Figure("unpaid")));
        Assert.Equal(2, (int)(await campaign.Post("/payouts", null, ("Idempotency-Key", "april")))["id"]);
        (await campaign.Post("/payouts", null, ("Idempotency-Key", new string('k', 256)))).AssertProblem(
            422,
            "invalid",
            "Idempotency-Key"
        );
    }

    [Fact]
    public async Task Each_platform_gets_its_own_layout_and_no_formula()
    {
        var campaign = await Create(
            new
            {
                name = "Sleep, 2026",
                currency = "JPY",
                priceStep = 1,
                fee = new { rate = 0.02 },
            }
        );
        await campaign.Buy(seller: "-ann@example.org");
        await campaign.Buy(seller: "=1+1");
        await campaign.Post("/payouts");
        Assert.Equal(
            [
                "seller,amount,currency,fee,reference",
                $"'-ann@example.org,10,JPY,1,{campaign.Id}-1",
                $"'=1+1,10,JPY,1,{campaign.Id}-2",
            ],
            Lines(await campaign.Get("/payouts/1/file"))
        );
        Assert.Equal(
            [
                $"-ann@example.org,10,JPY,{campaign.Id}-1,\"Sleep, 2026\",PAYPAL",
                $"'=1+1,10,JPY,{campaign.Id}-2,\"Sleep, 2026\",PAYPAL",
            ],
            Lines(await campaign.Get("/payouts/1/file?format=paypal"))
        );
        Assert.DoesNotContain("prolific", (await campaign.Get("/payouts/1")).Text);
        (await campaign.Get("/payouts/1/file?format=prolific")).AssertProblem(422, "invalid", "format");
        (await campaign.Get("/payouts/1/file?format=cash")).AssertProblem(422, "invalid", "format");
        (await campaign.Get("/payouts/1/file?format=paypal&part=2")).AssertProblem(404, "not-found");
    }
}
