using System.Globalization;
using System.Net.Sockets;

namespace Emptor.Server.Tests.Faults;

/// <summary>Kills a real server while workers of three tiers answer, and the operator imports and corrects.</summary>
[Slow]
public class KilledLabellingTests : Scratch
{
    private const int Items = 2_000;
    private const int AnswersInAnImport = 20;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Kills_lose_nothing_that_was_acknowledged_and_pay_nothing_twice(bool onPostgres)
    {
        const string Tiers =
            """{"name": "expert", "price": 1, "trusted": true}, {"name": "model", "price": 0.002, "machine": true}""";
        (string Tier, decimal Price)[] tiers = [("usual", 0.05m), ("usual", 0.05m), ("expert", 1m), ("model", 0.002m)];
        string[] store = onPostgres ? ["--postgres", SharedPostgres.NewDatabase()] : ["--data", PathOf("killed")];
        using var server = await new ServerProcess(store).Start();

        // The money covers the expert for every item, so no tier waits for a cheaper one.
        var campaign = await Labelled.Create(
            server.Operator,
            Items,
            Labelled.WithTiers(Tiers, ofFile: """ "budget": 5000 """)
        );
        var workers = await Task.WhenAll(tiers.Select((tier, place) => campaign.InviteInto(tier.Tier, $"w{place}")));
        using var stop = new CancellationTokenSource();
        var working = Task.WhenAll(workers.Select(worker => Task.Run(() => KeepWorking(worker, stop.Token))));
        var operating = Task.Run(() => KeepOperating(campaign, stop.Token));

        for (int kill = 0; kill < Programs.Size("EMPTOR_KILLS", 3); kill++)
        {
            await Task.Delay(700);
            await campaign.Post("/payouts");
            server.Dispose();
            await server.Start();
        }

        await stop.CancelAsync();
        var (answered, rounds) = (await working, await operating);
        await campaign.Post("/close");
        int batches = (int)(await campaign.Post("/payouts"))["id"];
        var files = await Task.WhenAll(
            Enumerable.Range(1, batches).Select(batch => campaign.Get($"/payouts/{batch}/file"))
        );
        var paid = files
            .SelectMany(file => file.Rows())
            .ToLookup(row => row[0], row => decimal.Parse(row[1], CultureInfo.InvariantCulture));
        decimal[] costs = [.. tiers.Zip(answered, (tier, answers) => tier.Price * answers)];
        var answers = (await campaign.Get("/answers")).Rows().ToLookup(row => row[1] == "gpt");

        Assert.Equal([.. costs[..^1], 0], tiers.Select((_, place) => paid[$"w{place}"].Sum()));
        Assert.Equal(costs.Sum(), await campaign.Audit());
        Assert.Equal((answered.Sum(), AnswersInAnImport * rounds), (answers[false].Count(), answers[true].Count()));
        Assert.All(answers[false], row => Assert.Equal(Labelled.LabelOf(int.Parse(row[0][1..], null)), row[2]));
        Assert.Equal(
            Enumerable.Range(1, rounds).Select(Labelled.LabelOf),
            (await campaign.Get("/labels")).Rows()[..rounds].Select(row => row[1])
        );
        Assert.True(rounds > 0 && answered.Sum() > 0);
    }

    /// <summary>Gives every other answer wrongly at first, and then changes it.</summary>
    /// <returns>The number of answers that were acknowledged.</returns>
    private static async Task<int> KeepWorking(Api worker, CancellationToken stop)
    {
        int answers = 0;
        while (!stop.IsCancellationRequested)
        {
            var work = (await Acknowledged(() => worker.Post("/v1/item"))).Json;
            if (work["item"] is { } item)
            {
                int number = Labelled.NumberIn(work);
                await Acknowledged(() => worker.Answer(work, Labelled.LabelOf(number + (answers % 2))));
                await Acknowledged(() =>
                    worker.Post("/v1/item/correct", new { turn = (int)item["turn"], label = Labelled.LabelOf(number) })
                );
                answers++;
            }

            await Task.Delay(10, CancellationToken.None);
        }

        return answers;
    }

    /// <summary>
    /// In each round, imports some more answers, and gives one more item a label that no worker would.
    /// </summary>
    /// <returns>The number of rounds.</returns>
    private static async Task<int> KeepOperating(TestCampaign campaign, CancellationToken stop)
    {
        int rounds = 0;
        for (; !stop.IsCancellationRequested && rounds < Items / AnswersInAnImport; rounds++)
        {
            await Acknowledged(() => campaign.Import("gpt", AnswersInAnImport * (rounds + 1)));
            await Acknowledged(() => campaign.Correct(rounds, Labelled.LabelOf(rounds + 1)));
            await Task.Delay(50, CancellationToken.None);
        }

        return rounds;
    }

    private static async Task<Answer> Acknowledged(Func<Task<Answer>> send)
    {
        while (true)
        {
            try
            {
                var answer = await send();
                Assert.True(answer.Status == 200, answer.Text);
                return answer;
            }
            catch (Exception error) when (error is HttpRequestException or IOException or SocketException)
            {
                await Task.Delay(50, CancellationToken.None);
            }
        }
    }
}
