using System.Text.Json;
using Npgsql;

namespace Emptor.Server.Tests.Released;

/// <summary>What a released store's users knew when it was written.</summary>
internal sealed record Memo(
    DateTimeOffset Now,
    string Campaign,
    string Buyer,
    string OpenSeller,
    string UnusedSeller,
    JsonNode Menu,
    JsonObject Answers,
    LabelMemo Labels = null
);

/// <summary>The same of its label campaign, in which a worker holds an item.</summary>
internal sealed record LabelMemo(string Campaign, string Worker, JsonNode Held, JsonObject Answers);

/// <summary>A base for tests that serve the store of a release.</summary>
public abstract class ReleasedStore(bool onPostgres) : Served(onPostgres)
{
    private static readonly string[] Routes =
    [
        "",
        "/file",
        "/purchases",
        "/payouts",
        "/journal",
        "/records",
        "/payouts/1/file",
    ];

    protected string StoreName => Database is null ? "sqlite.db" : "postgres.sql";

    /// <summary>The routes are asked in turn, since fetching a payout's file changes the list of payouts.</summary>
    protected static async Task<JsonObject> Answers(TestCampaign campaign, string[] routes = null)
    {
        JsonObject answers = [];
        foreach (string route in routes ?? Routes)
        {
            var answer = await campaign.Get(route);
            answers[route] = answer.MediaType == "application/json" ? answer.Json : answer.Text;
        }

        return answers;
    }

    /// <summary>Stops the server, and gives it a release's store and that store's time.</summary>
    private protected async Task<Memo> Restore(string version)
    {
        await Stop();
        string fixture = Releases.PathOf(version, StoreName);
        if (Database is null)
        {
            File.Copy(fixture, PathOf("store/emptor.db"), overwrite: true);
        }
        else
        {
            await using var connection = PostgresCluster.Connect(Database);
            await connection.OpenAsync();
            await using var restore = new NpgsqlCommand(
                $"DROP SCHEMA emptor CASCADE; {File.ReadAllText(fixture)}",
                connection
            );
            await restore.ExecuteNonQueryAsync();
        }

        var memo = JsonSerializer.Deserialize<Memo>(File.ReadAllText($"{fixture}.json"));
        Clock.Now = memo.Now;
        return memo;
    }
}
