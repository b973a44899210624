namespace Emptor.Server.Tests.Contract;

public abstract class SealedTests(bool onPostgres) : Served(onPostgres)
{
    private static Task<Answer> Accept(Api seller, Dictionary<string, string> record, int cost) =>
        seller.Post(
            "/v1/offer/accept",
            new
            {
                record,
                cost,
                price = 10,
                salt = TestCampaign.Salt,
            }
        );

    [Fact]
    public async Task Only_the_record_and_cost_that_were_sealed_can_be_sold()
    {
        var campaign = await Create(new { protocol = "sealed" });
        var (seller, record, other) = (await campaign.Invite(), Clinic.With("sex", "größer 😀"), Clinic.Record(1));
        (await seller.Post("/v1/offer")).AssertProblem(422, "invalid", "commitment");
        Assert.Equal(0, await campaign.Figure("arrivals"));

        // Release 1.0.0 refuses a menu of any version but 1.
        Assert.Equal(
            3,
            (int)(await seller.Post("/v1/offer", new { commitment = TestCampaign.Seal(record, "2") }))["version"]
        );
        (await seller.Post("/v1/offer", new { commitment = TestCampaign.Seal(other, "2") })).AssertProblem(
            409,
            "invite-used"
        );
        (await Accept(seller, other, 2)).AssertProblem(422, "commitment-mismatch");
        (await Accept(seller, record, 1)).AssertProblem(422, "commitment-mismatch");

        var receipt = await Accept(seller, record, 2);
        Assert.True((bool)receipt["sold"]);
        Assert.Equal(receipt.Text, (await Accept(seller, record, 2)).Text);
        (await Accept(seller, other, 2)).AssertProblem(409, "invite-used");
    }

    [Fact]
    public async Task The_audit_checks_each_record_against_its_seal()
    {
        var campaign = await Create(new { protocol = "sealed" });
        await campaign.Run(
            await campaign.Invite(4),
            i => (Clinic.With("sex", $"marker{i}"), i == 3 ? 11 : 1.234m),
            clients: 1
        );
        await campaign.Post("/purchases/2/erase");
        Run($"campaign export {campaign.Id} --out {{}}", PathOf("out")).Succeeded();
        string journal = PathOf("out/journal.jsonl");
        string seals = File.ReadAllText(PathOf("out/seals.jsonl"));

        Assert.Contains("only with --seals", Run("audit {}", journal).Succeeded().Output);
        Assert.Equal(2, (int)Run("audit {} --seals {} --json", journal, Write(seals)).Json["sealsChecked"]);
        Assert.Contains("purchase 3 is not what was sealed", Failure(seals + seals.Replace("marker2", "marker9")));
        Assert.Contains("purchase 1 is not what was sealed", Failure(seals.Replace("1.234", "1.235")));
        Assert.Contains("lack purchase 3", Failure(seals.Split('\n')[0] + "\n"));
        Run("audit {} --seals {}", journal, journal).AssertRefused("Line 1", "no seal");

        var direct = await Create();
        (await direct.Get("/seals")).AssertProblem(409, "wrong-protocol");
        Run("audit {} --seals {}", Write((await direct.Get("/journal")).Text), PathOf("out/seals.jsonl"))
            .AssertRefused("not sealed");

        string Failure(string changed)
        {
            var run = Run("audit {} --seals {}", journal, Write(changed));
            Assert.Equal(1, run.ExitCode);
            return run.Error;
        }
    }

    [Fact]
    public async Task Nothing_that_could_confirm_a_refused_or_erased_record_is_kept()
    {
        var campaign = await Create(new { protocol = "sealed" });
        var sellers = await campaign.Invite(2);
        await campaign.Sell(sellers[0], Clinic.Record(), 1);
        await campaign.Sell(sellers[1], Clinic.Record(), 11);
        await campaign.Post("/purchases/1/erase");

        var kept = Store.Read(db =>
            db.Query("SELECT count(commitment) + count(nonce) FROM offers", row => row.GetInt64(0))
        );
        Assert.Equal([0], kept);
        Assert.Empty((await campaign.Get("/seals")).Text);
        string journal = (await campaign.Get("/journal")).Text;
        Assert.All(["1", "11"], cost => Assert.DoesNotContain(TestCampaign.Seal(Clinic.Record(), cost), journal));
    }

    [Fact]
    public async Task The_tool_sells_the_record_that_it_had_quoted_and_no_other()
    {
        var campaign = await Create(new { protocol = "sealed" });
        string link = new Uri(Address, $"/sell/{(await campaign.Invite()).Key}").ToString();
        var quoted = Run("sell {} {} --row 2 --cost 3.50 --quote", link, Places.Clinic).Succeeded();
        string salt = quoted.Error.TrimEnd().Split(' ')[^1];

        Run("sell {} {} --row 2 --cost 3.50", link, Places.Clinic).AssertRefused("the same record and cost");
        Assert.Contains(
            "another commitment",
            Run("sell {} {} --row 3 --cost 3.50 --salt {}", link, Places.Clinic, salt).Error
        );
        Assert.StartsWith("Sold", Run("sell {} {} --row 2 --cost 3.50 --salt {}", link, Places.Clinic, salt).Output);
    }
}
