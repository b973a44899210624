using Emptor.Learning;

namespace Emptor.Server.Tests.Markets;

/// <summary>What sellers are told beforehand, the min price, and the warm start.</summary>
public class FirstOfferTests : Served
{
    private static JsonNode Init(string options) =>
        ToolRun.Of($"init {{}} --label diagnosis --ignore asking_price --max-price 20 {options}", Places.Clinic).Json;

    [Fact]
    public async Task The_pay_that_sellers_are_told_to_expect_is_what_they_then_get()
    {
        const int Sellers = 300;
        var file = Init("--budget 300 --arrivals 3000 --min-price 2 --warm-start --protocol broker");
        var campaign = await TestCampaign.Create(Operator, file);
        var onlooker = await campaign.Invite();
        var before = (await onlooker.Get("/v1/invite"))["expectedPay"];
        await campaign.Post("/top-up", new { budget = 5_000 });
        await campaign.Post("/plan", new { arrivals = 50_000 });

        var prices = await campaign.Run(await campaign.Invite(Sellers), row => (Clinic.Record(row), 0), clients: 1);

        // The forecast's own 400 draws add their noise to that of the sellers.
        decimal[] paid = [.. prices.OfType<decimal>().Order()];
        double share = (double)paid.Length / Sellers;
        double standardError = Math.Sqrt(share * (1 - share) * ((1.0 / Sellers) + (1.0 / 400)));
        Assert.Equal(share, (double)before["share"], 4 * standardError);
        Assert.InRange(share, 0.02, 0.6);
        Assert.True(paid[0] >= 2);
        Assert.Equal(0.1m, (decimal)before["budgetForEach"]);

        var after = (await onlooker.Get("/v1/invite"))["expectedPay"];
        Assert.Equal((false, true), ((bool)before["isFromSales"], (bool)after["isFromSales"]));
        Assert.Equal(share, (double)after["share"], paid.Length <= 100 ? 0.0101 : 4 * standardError);
        Assert.Equal(paid.Sum(), await campaign.Audit());
    }

    [Theory]
    [InlineData("", 1)]
    [InlineData("--base-pay 0.1 --warm-start --deadline 1d --point-worth 10", 1)]
    [InlineData("--min-price 1", 2)]
    public async Task Only_a_min_price_makes_a_menu_that_release_1_refuses(string options, int version)
    {
        var campaign = await TestCampaign.Create(Operator, Init($"--budget 300 --arrivals 100 {options}"));

        Assert.Equal(version, (int)(await (await campaign.Invite()).Post("/v1/offer"))["version"]);
    }

    [Fact]
    public async Task A_warm_start_gives_a_model_and_an_estimate_before_any_purchase()
    {
        string pilot = Write(string.Join('\n', File.ReadLines(Places.Clinic).Take(201)));
        const string Line = "init {} --label diagnosis --ignore asking_price --budget 300 --arrivals 100";
        var cold = await TestCampaign.Create(Operator, ToolRun.Of(Line, pilot).Json);
        var warm = await TestCampaign.Create(Operator, ToolRun.Of($"{Line} --warm-start", pilot).Json);

        var model = ModelJson.Deserialize((await warm.Get("/model")).Text);
        var records = Enumerable.Range(1_000, 1_000).Select(Clinic.Record);
        double error = records.Average(record => model.Predict(record).Class == record["diagnosis"] ? 0.0 : 1.0);
        var estimate = (await warm.Get("/estimate"))["error"];

        // The estimate's standard error is that of a share of 200 records.
        Assert.InRange(error, 0, 0.13);
        Assert.Equal(error, (double)estimate["value"], 4 * Math.Sqrt(error * (1 - error) / 200));
        Assert.Equal(30, (int)(await cold.Get("/estimate"))["recordsNeeded"]);
        Assert.Equal((false, true), (await ShowsWeights(cold), await ShowsWeights(warm)));
        Assert.DoesNotContain("warmStart", (await (await warm.Invite()).Get("/v1/invite")).Text);

        static async Task<bool> ShowsWeights(TestCampaign campaign)
        {
            var menu = await (await campaign.Invite()).Post("/v1/offer");
            return menu["model"]["weights"][0].AsArray().Any(weight => (double)weight != 0);
        }
    }

    [Fact]
    public async Task A_wrong_setting_is_refused_by_its_field()
    {
        (string Changes, string Field)[] cases =
        [
            ("""{"minPrice": 10.01}""", "minPrice"),
            ("""{"minPrice": 0.005}""", "minPrice"),
            ("""{"basePay": -1}""", "basePay"),
            ("""{"basePay": 0.001}""", "basePay"),
            ("""{"pointWorth": 0, "strategy": "flat"}""", "pointWorth"),
            ("""{"deadline": "2001-01-01T00:00Z"}""", "deadline"),
            ("""{"deadline": "tomorrow"}""", "deadline"),
            ("""{"warmStart": {"columns": ["age"], "rows": [["1"]]}}""", "warmStart"),
            ("""{"warmStart": {"columns": ["age"], "rows": [null,[],[],[],[],[],[],[],[],[]]}}""", "warmStart"),
            ("""{"warmStart": {"columns": [], "rows": [[],[],[],[],[],[],[],[],[],[]]}}""", "warmStart"),
        ];

        await Assert.AllAsync(cases, async wrong =>
        {
            var answer = await Operator.Post("/v1/campaigns", Clinic.File(JsonNode.Parse(wrong.Changes)));
            answer.AssertProblem(422, "invalid", wrong.Field);
        });
    }
}
