using System.Security.Cryptography;
using System.Text;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Records;
using Emptor.Cli.Auditing;
using Emptor.Files.Input;

namespace Emptor.Server.Tests.Support;

/// <summary>A campaign as its operator and its sellers use it.</summary>
public sealed record TestCampaign(Api Operator, string Id, string Protocol)
{
    public const string Salt = "a salt of some length";

    public static async Task<TestCampaign> Create(Api api, JsonNode file)
    {
        var created = await api.Post("/v1/campaigns", file);
        Assert.True(created.Status == 201, created.Text);
        return new TestCampaign(api, (string)created["id"], (string)file["protocol"]);
    }

    public static string Commit(string cost, string salt = Salt) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{cost}:{salt}")));

    /// <summary>
    /// The commitment of the sealed protocol, as the docs give it, for a record in the order of its columns.
    /// </summary>
    public static string Seal(Dictionary<string, string> record, string cost, string salt = Salt)
    {
        var netstrings = record
            .Values.Prepend(salt)
            .Prepend(cost)
            .Select(text => $"{Encoding.UTF8.GetByteCount(text ?? "")}:{text},");
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(netstrings))));
    }

    public static decimal Price(Answer menu, Dictionary<string, string> record) =>
        CampaignJson.Read<MenuDocument>(menu.Json.ToJsonString()).Price(record).Major;

    public Task<Answer> Get(string route = "") => Operator.Get($"/v1/campaigns/{Id}{route}");

    public Task<Answer> Post(string route, object body = null, params (string, string)[] headers) =>
        Operator.Post($"/v1/campaigns/{Id}{route}", body, headers);

    public Task<Answer> Compensate(string seller, decimal amount, string reason = "Sorry") =>
        Post(
            "/sellers/compensate",
            new
            {
                seller,
                amount,
                reason,
            }
        );

    public async Task<decimal> Figure(string field) => (decimal)(await Get())[field];

    public async Task<Api> Invite(string seller = null) => (await Invite([seller ?? $"s{Guid.NewGuid():N}"]))[0];

    public Task<List<Api>> Invite(int sellers) => Invite(Enumerable.Range(0, sellers).Select(i => $"seller{i}"));

    public async Task<List<Api>> Invite(IEnumerable<string> sellers)
    {
        List<Api> invited = [];
        foreach (string[] some in sellers.Chunk(10_000))
        {
            invited.AddRange(
                (await Post("/invites", new { sellers = some }))["invites"]
                    .AsArray()
                    .Select(invite => Operator.As((string)invite["token"]))
            );
        }

        return invited;
    }

    /// <summary>Acts as an honest seller under the campaign's protocol, and gives the last answer.</summary>
    public async Task<Answer> Sell(Api seller, Dictionary<string, string> record, decimal cost)
    {
        if (Protocol == "broker")
        {
            return await seller.Post("/v1/bid", new { record, cost });
        }

        string costText = FormattableString.Invariant($"{cost}");
        string commitment = Protocol == "sealed" ? Seal(record, costText) : Commit(costText);
        var menu = await seller.Post("/v1/offer", new { commitment });
        return menu.Status != 200 ? menu
            : Price(menu, record) is var price && price >= cost
                ? await seller.Post(
                    "/v1/offer/accept",
                    new
                    {
                        record,
                        cost,
                        price,
                        salt = Salt,
                    }
                )
            : await seller.Post("/v1/offer/decline");
    }

    /// <summary>Invites a new seller, who sells for anything.</summary>
    public async Task<JsonNode> Buy(Dictionary<string, string> record = null, string seller = null) =>
        (await Sell(await Invite(seller), record ?? Clinic.Record(), 0)).Json;

    /// <summary>Runs a market, and gives each seller's price, or null where there was no sale.</summary>
    public async Task<decimal?[]> Run(
        List<Api> sellers,
        Func<int, (Dictionary<string, string>, decimal)> seller,
        int clients = 8
    )
    {
        var prices = new decimal?[sellers.Count];
        await Parallel.ForAsync(
            0,
            sellers.Count,
            new ParallelOptions { MaxDegreeOfParallelism = clients },
            async (i, _) =>
            {
                var (record, cost) = seller(i);
                var answer = await Sell(sellers[i], record, cost);
                while (answer.Code == "campaign-crowded")
                {
                    await Task.Delay(5, CancellationToken.None);
                    answer = await Sell(sellers[i], record, cost);
                }

                prices[i] = answer.Code == "budget-spent" ? null : (decimal?)answer["price"];
            }
        );
        return prices;
    }

    /// <summary>Checks the journal, and gives what it says was spent.</summary>
    public async Task<decimal> Audit() =>
        JournalAudit.Check(new InputFile("journal", (await Get("/journal")).Bytes)).Spent.Major;
}
