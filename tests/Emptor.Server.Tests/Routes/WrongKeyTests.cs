using Emptor.Campaigns;

namespace Emptor.Server.Tests.Routes;

public class WrongKeyTests : Served
{
    private const int AllowedAMinute = 60;

    [Fact]
    public async Task Once_an_address_is_throttled_its_wrong_keys_cost_no_query_and_its_right_ones_work()
    {
        var campaign = await Create();
        var seller = await campaign.Invite();
        var buyer = Operator.As((string)(await campaign.Post("/buyer-key"))["key"]);
        int lookups = 0;
        await Stop();
        await Start(
            store: new WatchedStore(new SqliteStore(PathOf("store")), sql =>
                Interlocked.Add(ref lookups, sql.Contains("FROM keys") ? 1 : 0)
            )
        );

        for (int guess = 0; guess < 2 * AllowedAMinute; guess++)
        {
            var answer = await Operator.As($"seller_{guess:0000}{seller.Key[11..]}").Get("/v1/invite");
            Assert.Equal(guess < AllowedAMinute ? 401 : 429, answer.Status);
        }

        Assert.InRange(lookups, 0, AllowedAMinute);
        Assert.Equal(200, (await seller.Get("/v1/invite")).Status);
        Assert.Equal(200, (await buyer.Get($"/v1/campaigns/{campaign.Id}")).Status);
    }
}
