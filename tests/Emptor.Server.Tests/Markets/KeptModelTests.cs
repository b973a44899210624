using Emptor.Learning;
using Emptor.Learning.Kernel;
using Emptor.Records;

namespace Emptor.Server.Tests.Markets;

/// <summary>The model that a live campaign keeps, as opposed to the one that it prices by.</summary>
public class KeptModelTests(ITestOutputHelper output) : Served
{
    private static readonly string[] RoutesThatNeedAFit = ["/model", "/model?format=onnx", "/estimate"];

    private async Task<TestCampaign> Start(string protocol, string learner, int sellers = 60)
    {
        var campaign = await TestCampaign.Create(
            Operator,
            Clinic.File(
                new
                {
                    protocol,
                    learner,
                    strategy = "adaptive",
                    budget = 2000,
                }
            )
        );
        await campaign.Run(await campaign.Invite(sellers), i => (Clinic.Record(i), 0), clients: 1);
        return campaign;
    }

    /// <summary>The ages of the records in the model's first kernel.</summary>
    private static async Task<double[]> Ages(TestCampaign campaign)
    {
        var model = ModelJson.Deserialize((await campaign.Get("/model")).Text);
        var kernel = (KernelModel)model.Predictor.Blend.Members[0].Member;
        var embedding = kernel.Embedding;
        var age = (NumberFeature)model.Schema.Features[0];
        return [.. Enumerable.Range(0, kernel.Landmarks.Count).Select(AgeOf)];

        double AgeOf(int row)
        {
            // The mixing is upper triangular, so it is undone from the last input to the first, which is the age.
            float[] point = kernel.Landmarks.Points[row].ToArray();
            for (int i = point.Length - 1; embedding.Mixing is { } mixing && i >= 0; i--)
            {
                float others = Enumerable.Range(i + 1, point.Length - i - 1).Sum(j => mixing[i, j] * point[j]);
                point[i] = (point[i] - others) / mixing[i, i];
            }

            return age.Center + (age.Scale * ((point[0] / embedding.Scales[0]) + embedding.Center[0]));
        }
    }

    [Theory]
    [InlineData("direct", "kernel")]
    [InlineData("commit", "trees")]
    [InlineData("broker", "kernel")]
    public async Task Only_the_buyer_gets_the_model_that_holds_records(string protocol, string learner)
    {
        var campaign = await Start(protocol, learner);
        var model = await campaign.Get("/model");
        Assert.True(ModelJson.Deserialize(model.Text).HoldsRecords);
        Assert.All(model["blend"]["members"].AsArray(), member => Assert.NotNull(member[learner]));

        var seller = await campaign.Invite();
        Assert.Equal(403, (await seller.Get($"/v1/campaigns/{campaign.Id}/model")).Status);
        Assert.DoesNotContain("means", (await seller.Get("/v1/invite")).Text);
        if (protocol != "broker")
        {
            var menu = await seller.Post("/v1/offer", new { commitment = TestCampaign.Commit("0") });
            Assert.Equal(
                ["format", "version", "label", "features", "scoresAreLogOdds", "weights", "intercepts", "offset"],
                menu["model"].AsObject().Select(field => field.Key)
            );
            Assert.Equal((1, 1), ((int)menu["version"], (int)menu["model"]["version"]));
        }
    }

    [Fact]
    public async Task Sales_cause_no_fit_and_requests_cause_one_until_the_records_change()
    {
        var campaign = await Start("broker", "auto", sellers: 20);
        using var fits = new HeldFits(campaign.Id);
        fits.Release();
        await campaign.Run(await campaign.Invite(Enumerable.Range(0, 40).Select(i => $"later{i}")), i =>
            (Clinic.Record(100 + i), 0)
        );
        Assert.Equal(0, fits.Count);

        async Task<string> AskAgainAndAgain()
        {
            var answers = await Task.WhenAll(
                Enumerable.Range(0, 12).Select(i => campaign.Get(RoutesThatNeedAFit[i % 3]))
            );
            Assert.All(answers, answer => Assert.Equal(200, answer.Status));
            return answers[0].Text;
        }

        string first = await AskAgainAndAgain();
        Assert.False((bool)(await campaign.Sell(await campaign.Invite(), Clinic.Record(), 11))["sold"]);
        Assert.Equal((first, 1), (await AskAgainAndAgain(), fits.Count));

        await campaign.Buy(Clinic.Record(500));
        string second = await AskAgainAndAgain();
        Assert.Equal((false, 2), (first == second, fits.Count));

        await Restart();
        Assert.Equal(second, (await (campaign with { Operator = Operator }).Get("/model")).Text);
    }

    [Theory]
    [InlineData("erase")]
    [InlineData("void")]
    public async Task An_erased_record_leaves_the_kernel(string route)
    {
        var campaign = await Start("direct", "kernel");
        int purchase = (int)(await campaign.Buy(Clinic.With("age", "140")))["purchase"];
        Assert.Contains(await Ages(campaign), age => age > 100);
        await campaign.Post($"/purchases/{purchase}/{route}");
        Assert.Equal(60, (await Ages(campaign)).Length);
        Assert.DoesNotContain(await Ages(campaign), age => age > 100);
    }

    [Fact]
    public async Task A_record_that_is_erased_during_a_fit_is_not_in_its_result()
    {
        var campaign = await Start("direct", "kernel");
        int purchase = (int)(await campaign.Buy(Clinic.With("age", "140")))["purchase"];
        using var fits = new HeldFits(campaign.Id);
        var ages = Ages(campaign);
        await fits.First;
        Assert.Equal(200, (await campaign.Post($"/purchases/{purchase}/erase")).Status);
        fits.Release();
        Assert.DoesNotContain(await ages, age => age > 100);
        Assert.Equal(2, fits.Count);
    }

    [Fact]
    public async Task Sales_go_on_during_a_fit_and_the_requests_behind_it_share_the_next()
    {
        var campaign = await Start("broker", "kernel");
        using var fits = new HeldFits(campaign.Id);
        var first = Ages(campaign);
        await fits.First;
        List<Task<double[]>> later = [];
        for (int sale = 0; sale < 5; sale++)
        {
            await campaign.Buy(Clinic.Record(100 + sale));
            later.Add(Ages(campaign));
        }

        fits.Release();
        Assert.Equal(60, (await first).Length);
        Assert.All(await Task.WhenAll(later), ages => Assert.Equal(65, ages.Length));
        Assert.Equal(2, fits.Count);
    }

    [Fact]
    public async Task A_file_without_the_new_fields_keeps_a_linear_model_in_the_first_format()
    {
        var file = Clinic
            .File(
                new
                {
                    version = 1,
                    strategy = "adaptive",
                    budget = 2000,
                }
            )
            .AsObject();
        Assert.Equal("auto", (string)file["learner"]);
        Assert.All(["learner", "pilot", "reading"], field => Assert.True(file.Remove(field)));
        var campaign = await TestCampaign.Create(Operator, file);
        await campaign.Run(await campaign.Invite(60), i => (Clinic.Record(i), 0));
        var model = await campaign.Get("/model");
        Assert.Equal((1, 8), ((int)model["version"], model.Json.AsObject().Count));
        Assert.True(JsonNode.DeepEquals(file, (await campaign.Get("/file")).Json));
    }

    [Slow]
    [Fact]
    public async Task A_balanced_campaign_pays_more_for_the_rare_class_and_estimates_its_balanced_error()
    {
        var campaign = await TestCampaign.Create(
            Operator,
            Clinic.File(
                new
                {
                    goal = "balanced",
                    strategy = "adaptive",
                    budget = 300,
                }
            )
        );
        var rows = Enumerable
            .Range(0, 1200)
            .Where(row => Clinic.Record(row)["diagnosis"] == "healthy" || row % 6 == 0)
            .ToList();
        var prices = await campaign.Run(
            await campaign.Invite(rows.Count),
            i => (Clinic.Record(rows[i]), 0),
            clients: 2
        );
        var paid = rows.Zip(prices).ToLookup(sale => Clinic.Record(sale.First)["diagnosis"], sale => sale.Second ?? 0);
        Assert.InRange(paid["diabetes"].Average() / paid["healthy"].Average(), 3, 1000);

        var estimate = await campaign.Get("/estimate");
        Assert.Equal("balanced-error", (string)estimate["metric"]);
        Assert.InRange((double)estimate["error"]["value"], 0.02, 0.3);
        Assert.NotNull((await campaign.Get("/model"))["logPriors"]);
    }

    [Slow]
    [Theory]
    [InlineData("direct", 2)]
    public async Task On_letter_a_campaign_comes_close_to_its_simulation(string protocol, int seed)
    {
        string path = Places.Data("letter.csv");
        string[] lines = [.. File.ReadLines(path).Select(line => line.Replace("\"", ""))];
        var random = new Random(seed);
        random.Shuffle(lines.AsSpan(1));
        var records = lines[1..].Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary()).ToArray();
        decimal[] costs = [.. Enumerable.Range(0, 10_000).Select(_ => random.Next(1_000_000) / 1e6m)];
        var campaign = await TestCampaign.Create(
            Operator,
            ToolRun
                .Of(
                    $"init {{}} --label letter --budget 320 --arrivals 10000 --protocol {protocol}",
                    Write(string.Join('\n', lines[..10_001]))
                )
                .Json
        );
        await campaign.Run(await campaign.Invite(10_000), i => (records[i], costs[i]), clients: 16);

        var model = ModelJson.Deserialize((await campaign.Get("/model")).Text);
        double live = records[10_000..].Average(record => model.Predict(record).Class == record["letter"] ? 0.0 : 1.0);
        double simulated = (double)
            ToolRun.Of("simulate {} --label letter --budget 320 --trials 4 --json", path).Json["results"][0]["error"];
        output.WriteLine($"live {live:F4}, simulated {simulated:F4}");

        // One run strays from the mean by about 0.005.
        Assert.Equal(simulated, live, 0.02);
    }
}
