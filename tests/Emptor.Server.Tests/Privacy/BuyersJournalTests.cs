namespace Emptor.Server.Tests.Privacy;

public class BuyersJournalTests : Served
{
    private const int Sellers = 500;

    /// <summary>Chance matches one seller on average, and more than seven once in 100,000 lists.</summary>
    private const int MostByChance = 7;

    [Slow]
    [Theory]
    [InlineData(Sellers)]
    [InlineData(1)]
    public async Task The_journal_and_the_invitation_list_match_no_more_sellers_than_chance(int invitedAtOnce)
    {
        var campaign = await Create(new { protocol = "broker", budget = 10 * Sellers });
        string[] list = [.. Enumerable.Range(0, Sellers).Select(i => $"seller{i}")];
        List<Api> sellers = [];
        foreach (string[] some in list.Chunk(invitedAtOnce))
        {
            sellers.AddRange(await campaign.Invite(some));
        }

        Api[] arrivals = [.. sellers];
        new Random(1).Shuffle(arrivals);
        await campaign.Run([.. arrivals], i => (Clinic.Record(i), 1), clients: 32);
        await campaign.Post("/close");

        var buyer = campaign with { Operator = Operator.As((string)(await campaign.Post("/buyer-key"))["key"]) };
        var journal = await buyer.Get("/journal");
        var purchases = (await campaign.Get("/purchases?limit=1000"))["purchases"].AsArray();
        var sales = journal
            .Events("sold")
            .Select(sold => (Guess: list[(int)sold["invite"] - 1], Truth: purchases[(int)sold["purchase"] - 1]))
            .ToList();
        Assert.Equal(Sellers, sales.Count);
        Assert.InRange(sales.Count(sale => sale.Guess == (string)sale.Truth["seller"]), 0, MostByChance);

        // It is the operator's own journal, so its draws can be checked, and it holds every receipt's code.
        string code = (string)(await sellers[0].Get("/v1/invite"))["receipt"]["journal"]["hash"];
        Assert.True((bool)ToolRun.Of($"audit {{}} --hash {code} --json", Write(journal.Text)).Json["drawsChecked"]);
    }
}
