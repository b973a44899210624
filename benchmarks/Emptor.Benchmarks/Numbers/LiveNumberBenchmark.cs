using System.Net;
using System.Text.Json.Nodes;
using Emptor.Benchmarks.Serving;
using Emptor.Estimates;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Numbers;

/// <summary>Whole campaigns for a share through a real server, beside their simulation.</summary>
internal sealed class LiveNumberBenchmark(string folder, int campaigns, TextWriter output)
{
    private const int Sellers = 2_000;
    private const int Budget = 2_000;
    private const int SellersAtOnce = 16;
    private const int SimulatedTrials = 1_000;
    private static readonly string[] Protocols = ["direct", "broker"];

    public async Task RunAsync()
    {
        var clinic = new Survey(Path.Combine("examples", "clinic.csv"), Quantity.Share("diagnosis", "diabetes"));
        var adult = new Survey(Path.Combine(folder, "adult.csv"), Quantity.Share("class", ">50K"));
        var asks = CostModel.Given(Quantity.Mean("asking_price").Read(clinic.Table));
        var (name, yesAsksMore) = AskMarkets.All([.. adult.Share.Read(adult.Table).Select(one => one == 1)])[1];
        List<string[]> rows =
        [
            .. await CompareAsync("Clinic, its asking prices", clinic, asks),
            .. await CompareAsync($"Adult, {name}", adult, yesAsksMore),
        ];
        output.Table("Live", ["Data", "Run", "Truth", "Mean estimate", "RMSE", "Held", "Margin"], rows);
    }

    private async Task<List<string[]>> CompareAsync(string name, Survey survey, CostModel costs)
    {
        var options = NumberBenchmark.OptionsFor(costs, Budget, SimulatedTrials) with
        {
            PriceStep = Money.FromMajor(0.01m),
            OpenOffers = SellersAtOnce,
        };
        var simulated = StatisticSimulator.Run(survey.Table, survey.Share, options)[0].Statistic;
        List<string[]> rows = [Row("simulated", simulated)];
        var scratch = Directory.CreateTempSubdirectory();
        try
        {
            using var server = new ServerProcess(["--data", scratch.FullName]);
            foreach (string protocol in Protocols)
            {
                var file = survey.CampaignFile(protocol);
                List<Statistic> results = [];
                for (int trial = 0; trial < campaigns; trial++)
                {
                    results.Add(await RunCampaignAsync(server, file, survey, costs, new SeededRandom(seed: 1, trial)));
                }

                rows.Add(Row($"live, `{protocol}`", new StatisticTrials(simulated.Truth, results)));
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }

        return rows;

        string[] Row(string run, StatisticTrials trials) =>
            [
                name,
                run,
                $"{trials.Truth:.000}",
                $"{trials.Mean:.000}",
                $"{trials.Rmse:.000}",
                NumberBenchmark.Held(trials),
                $"{trials.Width / 2:.000}",
            ];
    }

    private static async Task<Statistic> RunCampaignAsync(
        ServerProcess server,
        JsonNode file,
        Survey survey,
        CostModel costModel,
        Random random
    )
    {
        int[] rows = [.. Enumerable.Range(0, Sellers).Select(_ => random.Next(survey.Table.RowCount))];
        var costs = new double[Sellers];
        costModel.Assign(rows, (double?)file["maxPrice"] ?? 0, random, costs);

        string campaign = $"/v1/campaigns/{(await server.PostAsync("/v1/campaigns", file))["id"]}";
        var invited = await server.PostAsync(
            $"{campaign}/invites",
            new { sellers = rows.Select((_, seller) => $"s{seller}") }
        );
        string[] tokens = [.. (invited["invites"]?.AsArray() ?? []).Select(invite => $"{invite?["token"]}")];
        bool takesBids = (string?)file["protocol"] == "broker";
        await Parallel.ForAsync(
            0,
            Sellers,
            new ParallelOptions { MaxDegreeOfParallelism = SellersAtOnce },
            async (seller, _) =>
                await SellAsync(
                    server,
                    tokens[seller],
                    survey.RecordAt(rows[seller]),
                    Money.Covering(costs[seller]).Major,
                    takesBids
                )
        );

        var own = JsonNode.Parse(await server.GetAsync($"{campaign}/statistics"))?["statistics"]?[0];
        return new Statistic(survey.Share.ToString())
        {
            Estimate = (double?)own?["estimate"],
            Low = (double?)own?["low"],
            High = (double?)own?["high"],
            Warning = (string?)own?["warning"],
        };
    }

    private static async Task SellAsync(ServerProcess server, string token, object record, decimal cost, bool takesBids)
    {
        try
        {
            if (takesBids)
            {
                await server.PostAsync("/v1/bid", new { record, cost }, token);
                return;
            }

            // The price ignores the record, so it is the most that the menu pays.
            decimal? price = (decimal?)(await server.PostAsync("/v1/offer", new { }, token))["ceiling"];
            await (
                price >= cost
                    ? server.PostAsync(
                        "/v1/offer/accept",
                        new
                        {
                            record,
                            cost,
                            price,
                        },
                        token
                    )
                    : server.PostAsync("/v1/offer/decline", new { }, token)
            );
        }
        catch (HttpRequestException turnedAway)
            when (turnedAway.StatusCode is HttpStatusCode.Conflict or HttpStatusCode.ServiceUnavailable)
        {
            // The money may run out just before the last sellers come.
        }
    }

    /// <summary>
    /// A table of which sellers are asked one column. The others would play no part in prices or estimate.
    /// </summary>
    private sealed record Survey(string Path, Quantity Share)
    {
        public Table Table { get; } = TableReader.Read(Path, new ReadOptions()).ToTable(_ => { });

        public Dictionary<string, string?> RecordAt(int row) =>
            new() { [Share.Column] = Table.Find(Share.Column).AsCategories().NameAt(row) };

        public JsonNode CampaignFile(string protocol)
        {
            string others = string.Join(',', Table.Columns.Select(column => column.Name).Except([Share.Column]));
            string options =
                $"--budget {Budget} --max-price 20 --arrivals {Sellers} --protocol {protocol} --ignore {others}";
            return JsonNode.Parse(Tool.Emptor(["init", Path, "--share", Share.Subject, .. options.Split(' ')]).Output())
                ?? new JsonObject();
        }
    }
}
