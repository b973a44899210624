using System.Globalization;
using Emptor.Learning;

namespace Emptor.Server.Tests.Markets;

/// <summary>
/// Whole campaigns over HTTP. The order of requests and the draws vary, so bounds are wide of the usual result.
/// </summary>
[Slow]
public class LiveMarketTests(ITestOutputHelper output) : Served
{
    [Theory]
    [InlineData("direct")]
    [InlineData("commit")]
    [InlineData("broker")]
    public async Task On_adult_a_campaign_spends_its_budget_learns_and_balances_to_the_cent(string protocol)
    {
        string[] lines = [.. File.ReadLines(Places.Data("adult.csv")).Select(line => line.Replace("\"", ""))];
        var random = new Random(1);
        random.Shuffle(lines.AsSpan(1));
        var records = lines[1..].Select(line => lines[0].Split(',').Zip(line.Split(',')).ToDictionary()).ToArray();
        decimal[] costs = [.. Enumerable.Range(0, 15_000).Select(_ => random.Next(1_000_000) / 1e6m)];
        var campaign = await TestCampaign.Create(
            Operator,
            ToolRun
                .Of(
                    $"init {{}} --label class --budget 320 --max-price 1 --arrivals 15000 --protocol {protocol}",
                    Write(string.Join('\n', lines[..15_001]))
                )
                .Json
        );

        var prices = await campaign.Run(await campaign.Invite(15_000), i => (records[i], costs[i]), clients: 32);
        decimal spent = (decimal)(await campaign.Post("/close"))["spent"],
            paid = (decimal)(await campaign.Post("/payouts"))["total"];
        var model = ModelJson.Deserialize((await campaign.Get("/model")).Text);
        double error = records[15_000..].Average(record => model.Predict(record).Class == record["class"] ? 0.0 : 1.0);
        output.WriteLine($"{protocol}: spent {spent}, error {error:F4}");

        Assert.InRange(spent, 288, 320);
        Assert.InRange(error, 0.14, 0.168);
        Assert.Equal((spent, spent, spent), (prices.Sum().Value, paid, await campaign.Audit()));
        Assert.Equal(
            prices
                .Index()
                .Where(sale => sale.Item > 0)
                .Select(sale => string.Create(CultureInfo.InvariantCulture, $"seller{sale.Index},{sale.Item:F2}"))
                .Order(),
            (await campaign.Get("/payouts/1/file?format=prolific"))
                .Text.TrimEnd()
                .ReplaceLineEndings("\n")
                .Split('\n')
                .Order()
        );
    }

    [Theory]
    [InlineData("--label diagnosis --strategy flat", 0.2)]
    [InlineData("--label diagnosis --strategy roth-schoenebeck", 0.25)]
    [InlineData("--label diagnosis --label-blind --fee-rate 0.3", 0.2)]
    [InlineData("--label activity", 0.7)]
    [InlineData("--label fasting_glucose --task regression", 1)]
    [InlineData("--label fasting_glucose --task regression --strategy paper", 1)]
    public async Task Every_strategy_and_task_runs_live(string options, double most)
    {
        var file = ToolRun
            .Of($"init {{}} {options} --ignore asking_price --budget 1500 --max-price 20 --arrivals 600", Places.Clinic)
            .Json;
        var campaign = await TestCampaign.Create(Operator, file);
        var prices = await campaign.Run(await campaign.Invite(600), i =>
            (Clinic.Record(i), Clinic.Seller(i + 1000).Cost)
        );
        await campaign.Post("/close");
        Assert.Equal(prices.Sum() + await campaign.Figure("fees"), await campaign.Audit());
        Assert.InRange(await campaign.Figure("spent"), 1100, 1500);

        // A regression is measured by its squared error as a share of the variance.
        var (model, label) = (
            ModelJson.Deserialize((await campaign.Get("/model")).Text),
            (string)file["label"]["column"]
        );
        var tests = Enumerable
            .Range(3000, 3000)
            .Select(Clinic.Record)
            .Where(record => record[label] != "")
            .Select(r => (Truth: r[label], Guess: model.Predict(r)))
            .ToList();
        double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        double mean = tests[0].Guess.Class is null ? tests.Average(test => Number(test.Truth)) : 0;
        Assert.InRange(
            tests[0].Guess.Class is not null
                ? tests.Average(test => test.Guess.Class == test.Truth ? 0.0 : 1.0)
                : tests.Sum(test => Math.Pow(test.Guess.Score - Number(test.Truth), 2))
                    / tests.Sum(test => Math.Pow(mean - Number(test.Truth), 2)),
            0,
            most
        );
    }
}
