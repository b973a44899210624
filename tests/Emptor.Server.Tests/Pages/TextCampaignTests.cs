using System.Text.Json;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Cli.Encoders;
using Emptor.Learning;

namespace Emptor.Server.Tests.Pages;

/// <summary>Campaigns with free text, times and select-all questions.</summary>
public class TextCampaignTests : Browsed
{
    private const string Terms = "--budget 500 --max-price 5 --arrivals 300 --currency XXX";

    private string Pilot(IEnumerable<Dictionary<string, string>> rows) =>
        Write(SyntheticTexts.JsonLines(rows), "pilot");

    private static IEnumerable<Dictionary<string, string>> Survey(Random random, int rows) =>
        Enumerable.Range(0, rows).Select(_ => SyntheticTexts.Answers(random));

    [Theory]
    [InlineData("--label three --ignore two,amount,naps,bedtime,rides", 10_000)]
    [InlineData("--label amount --ignore two,three --text story", 1_000)]
    [InlineData("--label two --ignore three,amount --text story,naps --strategy paper", 1_000)]
    public async Task The_browser_s_price_is_the_server_s(string options, int records)
    {
        var random = new Random(1);
        var file = ToolRun.Of($"init {{}} {options} {Terms} --warm-start", Pilot(Survey(random, 200))).Json;
        var campaign = await TestCampaign.Create(Operator, file.WithoutRanges());
        var offered = (await (await campaign.Invite()).Post("/v1/offer")).Json;

        // With these, no price is at the cap or at zero, and each shows how its record was scored.
        (offered["cap"], offered["ceiling"]) = (1e9, 1e9);
        (offered["main"], offered["floor"]) = (
            JsonNode.Parse("""{"level":9,"draw":1}"""),
            JsonNode.Parse("""{"level":9,"draw":1}""")
        );
        var menu = CampaignJson.Read<MenuDocument>(offered.ToJsonString());
        var rows = Survey(random, records).ToList();
        rows.Skip(records / 2).ToList().ForEach(row => row["story"] += SyntheticTexts.Noise(random));
        long[] prices = [.. rows.Select(menu.Pricer()).Select(price => price.Micros)];

        await Go("/sign-in");
        string script = """
            async json => {
              const { price } = await import('/assets/pricing.js');
              const { menu, rows } = JSON.parse(json);
              return JSON.stringify(rows.map(row => price(menu, new Map(Object.entries(row)))));
            }
            """;
        string inBrowser = await Page.EvaluateAsync<string>(
            script,
            JsonSerializer.Serialize(new { menu = offered, rows })
        );
        Assert.Equal(prices, JsonSerializer.Deserialize<long[]>(inBrowser));
        Assert.True(
            menu.Version == 4 && prices.Distinct().Count() > records / 4,
            $"{prices.Distinct().Count()} prices"
        );
    }

    [Theory]
    [InlineData(2)]
    [InlineData(39)]
    [InlineData(78)]
    public async Task A_menu_is_under_300_kB(int classes)
    {
        var random = new Random(2);
        var rows = Enumerable
            .Range(0, 4 * Math.Max(9, classes))
            .Select(row => new Dictionary<string, string>
            {
                ["text"] = SyntheticTexts.Sentence(random, row % 3),
                ["label"] = $"intent_number_{row % classes}",
            });
        var campaign = await TestCampaign.Create(
            Operator,
            ToolRun.Of($"init {{}} {Terms} --warm-start", Pilot(rows)).Json
        );
        var menu = await (await campaign.Invite()).Post("/v1/offer");

        Assert.InRange(menu.Bytes.Length, 5_000, 300_000);
        Assert.Contains(menu["packedWeights"]["units"].AsArray(), unit => (double)unit > 0);
    }

    [Fact]
    public async Task A_seller_writes_ticks_and_sells_under_a_seal_and_the_export_has_it_whole()
    {
        string story = $"=Crème 🍜 {Markup}\n第二行 " + string.Concat(Enumerable.Repeat("and so on ", 120)) + "end";
        var rows = Survey(new Random(3), 60)
            .Select(row =>
                $"{JsonSerializer.Serialize(row["story"]?.Replace("\"", "") ?? "")},{row["naps"]},{row["bedtime"]},{row["rides"]},{(row["naps"].Length > 5 ? "Cat" : "")},{(row["rides"] is null ? "" : "Dog")},{row["two"]}"
            );
        string pilot = Write(
            "Story,Naps,Bedtime,Rides,Which pets?,,two\nOpen-Ended "
                + "Response,Response,Response,Response,Cat,Dog,Response\n"
                + string.Join('\n', rows)
        );
        var file = ToolRun
            .Of($"init {{}} --label two --text Story --protocol sealed {Terms} --min-price 0.5", pilot)
            .Json;
        (file["consent"], file["strategy"]) = ("I agree.", "naive");
        var campaign = await TestCampaign.Create(Operator, file);
        await Go($"/sell/{(await campaign.Invite("ann")).Key}");

        await Fill(("Story", $" {story}\u0085\n"), ("the least you would accept", "1"));
        foreach (string choice in new[] { "Often", "Car", "Bike", "Dog", "Yes" })
        {
            await Field(choice).CheckAsync();
        }

        await Press("See my price");
        await See("Fill this in.");
        await Fill(("Bedtime", "23:40"));
        await Page.ReloadAsync();
        await Inspect("Tick all that apply");
        await Press("See my price");
        await AgreeAndPress();
        await Inspect("Bike; Car");

        var record = (await campaign.Get("/records?format=jsonl")).JsonLines.Single();
        string[] columns = ["Story", "Naps", "Bedtime", "Rides", "Which pets? - Cat", "Which pets? - Dog"];
        Assert.Equal(
            [story, "often", "23:40", "bike;car", null, "Dog"],
            columns.Select(column => (string)record[column])
        );
        Assert.Contains("'=Crème", (await campaign.Get("/records?format=csv")).Text);
        Assert.Equal(200, (await campaign.Get("/records?format=parquet")).Status);
        Assert.Equal(5, await campaign.Audit());
        await SignIn(path: $"/campaigns/{campaign.Id}/review");
        await Inspect("and so on end");
    }

    [Fact]
    public async Task The_tool_sells_from_a_file_and_the_server_refuses_what_does_not_fit()
    {
        var random = new Random(4);
        var file = ToolRun
            .Of(
                $"init {{}} --label two --ignore three,amount --text story {Terms} --warm-start",
                Pilot(Survey(random, 60))
            )
            .Json;
        var campaign = await TestCampaign.Create(Operator, file);
        string mine = Write("story,naps,bedtime,rides,two\nnull,Never,11:05 pm,\"car, bike\",TRUE\n");
        Run("sell {} {} --cost 0", $"{Address}sell/{(await campaign.Invite()).Key}", mine).Succeeded();

        var sold = (await campaign.Get("/purchases"))["purchases"][0]["record"].AsObject();
        Assert.Equal(["null", "never", "23:05", "bike;car", "yes"], sold.Select(cell => (string)cell.Value));
        var seller = await campaign.Invite();
        await seller.Post("/v1/offer");
        foreach (
            var (column, cell) in new[]
            {
                ("rides", "car,bike"),
                ("bedtime", "late"),
                ("story", new string('a', 20_001)),
            }
        )
        {
            var record = new Dictionary<string, string>(SyntheticTexts.Answers(random)) { [column] = cell };
            (
                await seller.Post(
                    "/v1/offer/accept",
                    new
                    {
                        record,
                        cost = 0,
                        price = 0,
                    }
                )
            ).AssertProblem(422, "invalid", column);
        }
    }

    [Fact]
    public async Task A_campaign_s_model_uses_the_server_s_encoder_and_does_without_if_that_is_gone()
    {
        string path = SyntheticEncoder.Save(PathOf("encoder"));
        string pilot = Pilot(Enumerable.Range(0, 40).Select(SyntheticEncoder.Record));
        var file = ToolRun.Of($"init {{}} --label y --protocol broker {Terms} --encoder {{}}", pilot, path).Json;
        (await Operator.Post("/v1/campaigns", file)).AssertProblem(422, "invalid", "encoder");

        using var encoder = OnnxEncoder.Load(path);
        await Restart(options => options with { Encoder = encoder });
        var campaign = await TestCampaign.Create(Operator, file);
        await campaign.Run(await campaign.Invite(30), row => (SyntheticEncoder.Record(row), 0));
        var model = ModelJson.Deserialize((await campaign.Get("/model")).Text).WithEncoder(encoder);
        Assert.All(Enumerable.Range(100, 40).Select(SyntheticEncoder.Record), record =>
            Assert.Equal(record["y"], model.Predict(record).Class)
        );

        await Restart();
        Assert.DoesNotContain(encoder.Id, (await campaign.Get("/model")).Text);
        await SignIn(path: $"/campaigns/{campaign.Id}");
        await See("fitted without it");
    }
}
