namespace Emptor.Server.Tests.Markets;

/// <summary>Whoever is shown the promise of base pay, and finishes in time, gets it.</summary>
public abstract class PlaceTests(bool onPostgres) : Served(onPostgres)
{
    private static readonly TimeSpan PlaceLasts = TimeSpan.FromMinutes(30);

    [Theory]
    [InlineData("direct", "share", 1)]
    [InlineData("commit", "lower-cap", 2)]
    [InlineData("sealed", "share", 3)]
    [InlineData("broker", "share", 4)]
    [InlineData("direct", "wait", 5)]
    [InlineData("sealed", "lower-cap", 6, true)]
    [InlineData("broker", "share", 7, true)]
    public async Task In_bursts_every_promise_is_kept(
        string protocol,
        string whenCrowded,
        int seed,
        bool hasDeadline = false
    )
    {
        var random = new Random(seed);
        decimal budget = random.Next(45, 90);
        var campaign = await Create(
            new
            {
                protocol,
                whenCrowded,
                budget,
                arrivals = 30,
                basePay = 1,
                minPrice = 0.5,
                fee = new { rate = 0.33 },
                deadline = hasDeadline ? Clock.Now.AddDays(1).UtcDateTime.ToString("s") + "Z" : null,
            }
        );
        Queue<Api> toCome = new(await campaign.Invite(70));
        Dictionary<Api, DateTimeOffset> typing = [];
        List<Api> finished = [];
        List<Api> withOpenOffers = [];
        int turnedAway = 0;

        while (toCome.Count > 0)
        {
            for (int burst = random.Next(1, 14); burst > 0 && toCome.TryDequeue(out var seller); burst--)
            {
                if (await IsPromised(seller))
                {
                    typing[seller] = Clock.Now + PlaceLasts;
                }
                else
                {
                    turnedAway++;
                }
            }

            await Disturb(campaign, random);
            foreach (var seller in typing.Keys.Where(_ => random.Next(3) == 0).ToList())
            {
                typing.Remove(seller);
                await Finish(seller);
            }

            Clock.Now += TimeSpan.FromMinutes(random.Next(9));
            typing = typing.Where(place => place.Value > Clock.Now).ToDictionary();
        }

        await campaign.Post("/close");

        foreach (var seller in finished.Concat(typing.Keys))
        {
            Assert.Equal(1, (decimal?)(await seller.Get("/v1/invite"))["basePay"]);
        }

        Assert.InRange(finished.Count, 8, 70);
        Assert.InRange(turnedAway, 1, 70);
        Assert.InRange(await campaign.Audit(), 1.33m * finished.Count, budget);

        async Task Finish(Api seller)
        {
            // A program that opens no page holds no place, and competes for the same money.
            if (random.Next(4) == 0 && toCome.TryDequeue(out var program) && protocol == "direct")
            {
                withOpenOffers.AddRange((await program.Post("/v1/offer")).Status == 200 ? [program] : []);
            }

            decimal cost = random.Next(4) == 0 ? 11 : 0;
            var answer = await campaign.Sell(seller, Clinic.Record(random.Next(100)), cost);
            if (answer.Code == "campaign-crowded")
            {
                await Task.WhenAll(withOpenOffers.Select(other => other.Post("/v1/offer/decline")));
                answer = await campaign.Sell(seller, Clinic.Record(), cost);
            }

            Assert.Equal(1, (decimal)answer["basePay"]);
            finished.Add(seller);
        }
    }

    [Fact]
    public async Task Early_prices_leave_the_base_pay_and_the_min_price_of_everyone_who_is_planned()
    {
        var campaign = await Create(
            new
            {
                budget = 220,
                arrivals = 100,
                basePay = 1,
                minPrice = 0.5,
                fee = new { rate = 0.33 },
            }
        );

        decimal?[] prices = await campaign.Run(await campaign.Invite(100), row => (Clinic.Record(row), 0), clients: 1);

        Assert.Equal(10, prices[0]);
        Assert.All(prices, price => Assert.InRange(price ?? 0, 0.5m, 10));
        Assert.InRange(await campaign.Audit(), 219, 220);
    }

    [Fact]
    public async Task A_place_comes_free_when_its_seller_leaves_or_is_revoked_or_their_time_is_up()
    {
        var campaign = await Create(new { arrivals = 1, basePay = 1 });
        var sellers = await campaign.Invite(4);

        Assert.Equal((true, false), (await IsPromised(sellers[0]), await IsPromised(sellers[1])));
        (await sellers[1].Post("/v1/offer")).AssertProblem(409, "campaign-full");
        await sellers[0].Post("/v1/offer/decline");
        Assert.Equal((true, false), (await IsPromised(sellers[1]), await IsPromised(sellers[2])));
        await campaign.Post("/sellers/revoke", new { seller = "seller1" });
        Assert.Equal((true, false), (await IsPromised(sellers[2]), await IsPromised(sellers[3])));
        await Restart();
        Assert.Equal((true, false), (await IsPromised(sellers[2]), await IsPromised(sellers[3])));
        Clock.Now += PlaceLasts;
        Assert.Equal((true, false), (await IsPromised(sellers[3]), await IsPromised(sellers[2])));
        Assert.Equal(0, await campaign.Figure("spent"));
    }

    [Fact]
    public async Task Neither_a_new_plan_nor_a_compensation_takes_a_place()
    {
        var campaign = await Create(
            new
            {
                budget = 10,
                arrivals = 3,
                basePay = 3,
            }
        );
        foreach (var seller in await campaign.Invite(3))
        {
            await IsPromised(seller);
        }

        (await campaign.Post("/plan", new { arrivals = 2 })).AssertProblem(422, "invalid", "arrivals");
        (await campaign.Compensate("seller0", 1)).AssertProblem(409, "budget-spent");
    }

    private static async Task<bool> IsPromised(Api seller)
    {
        string page = (await seller.As(null).Get($"/sell/{seller.Key}")).Text;
        return page.Contains("for filling in the form", StringComparison.Ordinal);
    }

    /// <summary>What an operator may do meanwhile. Some of it is refused.</summary>
    private static Task<Answer> Disturb(TestCampaign campaign, Random random) =>
        random.Next(6) switch
        {
            0 => campaign.Post("/pause"),
            1 => campaign.Compensate("seller0", random.Next(1, 11), $"Reason {random.Next()}"),
            _ => campaign.Post("/resume"),
        };
}

public class PlacesOnSqlite() : PlaceTests(onPostgres: false);

[Slow]
public class PlacesOnPostgres() : PlaceTests(onPostgres: true);
