using System.Text;

namespace Emptor.Server.Tests.Privacy;

public class StoreFileTests : Scratch
{
    [Slow]
    [Fact]
    public async Task Refused_and_erased_records_and_all_keys_are_in_no_file_and_no_log()
    {
        using var server = await new ServerProcess("--data", Folder).Start();
        List<string> secrets = [Api.OperatorKey, "marker-refused", "marker-erased", "marker-voided", "marker-unused"];
        foreach (string protocol in new[] { "direct", "commit", "broker" })
        {
            var campaign = await TestCampaign.Create(server.Operator, Clinic.File(new { protocol, budget = 5000 }));
            var sellers = await campaign.Invite(204);
            secrets.AddRange([
                (string)(await campaign.Post("/buyer-key"))["key"],
                .. sellers[200..].Select(seller => seller.Key),
            ]);
            await campaign.Sell(sellers[200], Clinic.With("sex", "marker-erased"), 1);
            await campaign.Sell(sellers[201], Clinic.With("sex", "marker-voided" + new string('x', 900)), 1);
            await campaign.Sell(sellers[202], new(Clinic.With("sex", "marker-kept")) { ["name"] = "marker-unused" }, 1);

            // A bad record, then one at a price that is too high, then one at a cost that is too high.
            await sellers[203].Post("/v1/offer", new { commitment = TestCampaign.Commit("11", "0123456789abcdef") });
            foreach (
                var (column, cost, price) in new[]
                {
                    ("age", 1, 1),
                    ("sex", protocol == "direct" ? 1 : 11, 11),
                    ("sex", 11, 1),
                }
            )
            {
                var body = new
                {
                    record = Clinic.With(column, "marker-refused"),
                    cost,
                    price,
                    salt = "0123456789abcdef",
                };
                await sellers[203].Post(protocol == "broker" ? "/v1/bid" : "/v1/offer/accept", body);
            }

            await campaign.Run(sellers[..200], i => (Clinic.Record(i), 1));
            await sellers[203].Get($"/sell/{sellers[203].Key}");
            Assert.Contains("marker-erased", Everything(server));
            await campaign.Post("/purchases/1/erase");
            await campaign.Post("/purchases/2/void");
            Assert.Equal(201, await campaign.Figure("records"));
        }

        string everything = Everything(server);
        Assert.All(["marker-kept", "/purchases/{purchase:int}/erase"], present => Assert.Contains(present, everything));
        Assert.All(secrets, secret => Assert.False(everything.Contains(secret), secret));
    }

    /// <summary>Read while the server runs, so the write-ahead log is among the files.</summary>
    private string Everything(ServerProcess server) =>
        string.Concat(
            Directory
                .GetFiles(Folder, "emptor.db*")
                .Select(path =>
                {
                    using var reader = new StreamReader(
                        File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite),
                        Encoding.Latin1
                    );
                    return reader.ReadToEnd();
                })
                .Concat(server.Logs)
        );
}
