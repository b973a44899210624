using System.Text.Json;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Tests.Pages;

/// <summary>The browser and the server come to the same price, on the menus of real campaigns.</summary>
public class PricingScriptTests : Browsed
{
    private const int Sellers = 480,
        BetweenRefits = 40;
    private static readonly string[] Labels = ["two", "three", "amount"],
        Towns = ["Köln", "Bern", null, "KÖLN", "Oslo"];

    private static Dictionary<string, string> Record(Random random, bool isPilot)
    {
        var (size, town, day) = (
            random.NextDouble() * (isPilot || random.Next(9) > 0 ? 10 : 1e3),
            random.Next(isPilot ? 3 : 5),
            random.Next(300)
        );
        double signal = Math.Min(size, 12) + town + (day / 50.0) + (3 * random.NextDouble());
        return new()
        {
            ["size"] = random.Next(8) == 0 ? null : Phrase.Number(size),
            ["town"] = Towns[town],
            ["seen"] = Records.Dates.Write(19_000 + day),
            ["rank"] = isPilot || random.Next(8) > 0 ? $"{random.Next(5)}" : null,
            ["two"] = signal > 11 ? "yes" : "no",
            ["three"] =
                signal > 13 ? "c"
                : signal > 9 ? "b"
                : "a",
            ["amount"] = Phrase.Number(1e6 + signal),
        };
    }

    [Fact]
    public async Task On_ten_thousand_menus_across_all_tasks_and_strategies()
    {
        var (random, compared, varied) = (new Random(1), 0, 0);
        string pilot = Write(
            string.Join(
                '\n',
                Enumerable.Range(0, 300).Select(_ => JsonSerializer.Serialize(Record(random, isPilot: true)))
            )
        );
        await Go("/sign-in");
        foreach (string label in Labels)
        {
            string[] strategies =
            [
                "adaptive",
                "adaptive --label-blind",
                "paper --min-price 0.5",
                "paper --label-blind",
                "flat",
                "naive",
                "roth-schoenebeck",
            ];
            foreach (string strategy in label == "amount" ? strategies : [.. strategies, "adaptive --goal balanced"])
            {
                var file = ToolRun
                    .Of(
                        $"init {{}} --label {label} --ignore {string.Join(',', Labels.Except([label]))} --budget 500 "
                            + $"--max-price 7 --arrivals {Sellers} "
                            + $"--strategy {strategy} --currency {(compared % (2 * Sellers) == 0 ? "XXX" : "USD")}",
                        pilot
                    )
                    .Json;
                var cases = Market(file, random);
                long[] prices = cases.ConvertAll(entry => entry.Menu.Price(entry.Record).Micros).ToArray();
                string script = """
                    async json => {
                      const { price } = await import('/assets/pricing.js');
                      return JSON.stringify(JSON.parse(json).map(({ menu, record }) => price(menu, new Map(Object.entries(record)))));
                    }
                    """;
                Assert.Equal(
                    prices,
                    JsonSerializer.Deserialize<long[]>(
                        await Page.EvaluateAsync<string>(script, CampaignJson.Write(cases))
                    )
                );
                (compared, varied) = (
                    compared + prices.Length,
                    varied + prices.Where((price, i) => price > 0 && price < cases[i].Menu.Ceiling.Micros).Count()
                );
            }
        }

        // Only a price below its ceiling shows that the record was scored alike.
        Assert.True(compared >= 10_000 && varied > 2_500, $"{compared} prices, {varied} of them varied");
    }

    private List<Case> Market(JsonNode file, Random random)
    {
        using var store = Desk.QuickStore(PathOf($"{random.Next()}"));
        var plan = Desk.Create(store, file.WithoutRanges(), random.Next(), Sellers);
        var (trainer, cases) = (new Trainer(new PurchaseLoader(store, plan), plan), new List<Case>());
        foreach (int[] invites in Enumerable.Range(1, Sellers).Chunk(BetweenRefits))
        {
            var refit = trainer.Refit();
            store.Write(db =>
            {
                var campaign = new RecordCampaign(db, plan, Desk.Start);
                campaign.PricingModels.Publish(refit);
                foreach (int invite in invites)
                {
                    if (campaign.Ledger.Account.IsSpent)
                    {
                        campaign.Lifecycle.TopUp(
                            campaign.Totals.Budget + campaign.Settings.Terms.MaxPrice,
                            arrivals: null
                        );
                    }

                    cases.Add(new Case(campaign.Sales.Offer(invite, null), Record(random, isPilot: false)));
                    var sent = new Submission(
                        plan.Settings,
                        JsonSerializer.SerializeToElement(cases[^1].Record),
                        JsonSerializer.SerializeToElement(7 * random.NextDouble())
                    );
                    campaign.Sales.Accept(invite, sent, default, null);
                }

                return campaign.Save();
            });
        }

        return cases;
    }

    private sealed record Case(MenuDocument Menu, Dictionary<string, string> Record);
}
