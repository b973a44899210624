using System.Text;

namespace Emptor.Server.Tests.Prolific;

/// <summary>
/// A real server pays 450 sellers, and is killed at each step of that, both before and after it takes effect.
/// </summary>
[Slow]
public class KilledPayingTests : Connected
{
    private const int Sellers = 450;

    [Fact]
    public async Task Each_seller_is_paid_exactly_once()
    {
        var campaign = await Publish(Sellers);
        int calls = 0;
        Prolific.Trouble = _ => ++calls % 7 == 0 ? Mishap.TooManyRequests : Mishap.None;
        await Parallel.ForAsync(0, Sellers, async (i, _) => await TakePart(campaign, cost: i % 15 == 0 ? 99 : 0));
        await campaign.Post("/payouts");
        var purchases = (await campaign.Get("/purchases?limit=1000"))["purchases"].AsArray();
        var cents = purchases.ToDictionary(one => (string)one["seller"], one => (int)(100 * (decimal)one["price"]));
        await Stop();

        // The bonuses need three requests. The first is paid as its answer is lost, and the second as the server dies.
        Queue<(string Call, Mishap Mishap, bool Kills)> script = new([
            ("GET submissions", Mishap.AnswerLost, true),
            ("bulk-approve", Mishap.RequestLost, true),
            ("bulk-approve", Mishap.AnswerLost, true),
            ("submissions/bonus-payments", Mishap.RequestLost, false),
            ("submissions/bonus-payments", Mishap.AnswerLost, true),
            ("GET submissions/", Mishap.AnswerLost, true),
            ("/pay", Mishap.TooManyRequests, false),
            ("/pay", Mishap.RequestLost, true),
            ("/pay", Mishap.AnswerLost, false),
            ("/pay", Mishap.AnswerLost, true),
            ("GET submissions/", Mishap.AnswerLost, true),
            ("/pay", Mishap.RequestLost, false),
        ]);
        using var server = new ServerProcess("--data", PathOf("store"));
        server.Environment[ProlificAccount.TokenVariable] = ProlificStandIn.Token;
        server.Environment[ProlificAccount.AddressVariable] = Prolific.Address.ToString();
        Prolific.PaysLate = true;
        Prolific.Trouble = call =>
        {
            if (!script.TryPeek(out var next) || !call.Contains(next.Call, StringComparison.Ordinal))
            {
                return ++calls % 7 == 0 ? Mishap.TooManyRequests : Mishap.None;
            }

            Prolific.BeforeLoss = script.Dequeue().Kills ? server.Dispose : () => { };
            return next.Mishap;
        };

        var remote = campaign with { Operator = server.Operator };
        for (int round = 0; !await TryToFinish(server, remote); round++)
        {
            Assert.True(round < 30, "It never finished.");
        }

        Prolific.SettleBonuses();
        Assert.Empty(script);
        Assert.Equal((3, 3, 420), (Prolific.PayCalls.Count, Prolific.PayCalls.Distinct().Count(), cents.Count));
        Assert.All(Prolific.Submissions, one =>
        {
            Assert.Equal("APPROVED", one.Status);
            Assert.Equal(cents.TryGetValue(one.Participant, out int price) ? [price] : [], one.Bonuses);
        });
        Assert.Null((await remote.Get("/prolific/payouts/1"))["awaited"]);
        Assert.Equal(Sellers, (await remote.Get("/sellers?only=paid&limit=1000"))["sellers"].AsArray().Count);
        Assert.Equal(await remote.Figure("spent"), await remote.Audit());
        Assert.Equal(
            2,
            (await remote.Get("/journal")).Events("transfer-ended").Count(end => end["byOperator"] is not null)
        );

        // The journal and every export come from the store.
        server.Dispose();
        var stored = Directory.GetFiles(PathOf("store")).Select(file => File.ReadAllText(file, Encoding.Latin1));
        Assert.DoesNotContain(server.Logs.Concat(stored), text => text.Contains(ProlificStandIn.Token));
    }

    /// <summary>One go of an operator, who starts the server again if it has died, and waits when in doubt.</summary>
    private async Task<bool> TryToFinish(ServerProcess server, TestCampaign campaign)
    {
        await server.StartUnlessRunning();
        try
        {
            var due = await campaign.Get("/prolific/payouts/1");
            if (due["inDoubt"] is not null)
            {
                Prolific.SettleBonuses();
                due = await campaign.Get("/prolific/payouts/1");
            }

            if (due["inDoubt"] is { } doubt)
            {
                server.Dispose();
                await SayNotPaid(campaign, doubt);
                return false;
            }

            await campaign.Post("/prolific/payouts/1/pay", new { confirm = due["total"] });
            return !(bool)due["isDue"];
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }

    /// <summary>That takes a quarter of an hour, so it is done on a server whose clock can be moved.</summary>
    private async Task SayNotPaid(TestCampaign campaign, JsonNode doubt)
    {
        Clock.Now = (DateTimeOffset)doubt["settlesAt"];
        await Start();
        var local = campaign with { Operator = Operator };
        Assert.Null(
            (await local.Post("/prolific/payouts/1/resolve", new { transfer = doubt["transfer"], paid = false }))[
                "inDoubt"
            ]
        );
        await Stop();
    }
}
