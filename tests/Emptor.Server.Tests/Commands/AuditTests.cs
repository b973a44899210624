using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Emptor.Campaigns;
using Emptor.Cli.Auditing;
using Emptor.Files.Input;

namespace Emptor.Server.Tests.Commands;

public class AuditTests : Served
{
    private string _journal;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        var campaign = await Create(new { protocol = "broker" });
        await campaign.Run(await campaign.Invite(3), i => (Clinic.Record(i), i == 2 ? 11 : 1), clients: 1);
        await campaign.Post("/purchases/2/void");
        await campaign.Post("/close");
        await campaign.Post("/payouts");
        await campaign.Get("/payouts/1/file");
        await campaign.Post("/sellers/bounce", new { seller = "seller0" });
        await campaign.Compensate("seller2", 3, "Sorry");
        _journal = (await campaign.Get("/journal")).Text;
    }

    /// <summary>What a forger would do: make the chain whole again, by the rule in the docs.</summary>
    private static string Rehash(string journal)
    {
        string hash = "";
        return string.Concat(
            journal
                .TrimEnd()
                .Split('\n')
                .Select(line => line[..line.LastIndexOf(",\"hash\"", StringComparison.Ordinal)])
                .Select(body =>
                    $"{body},\"hash\":\"{hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(hash + body)))}\"}}\n"
                )
        );
    }

    [Slow]
    [Fact]
    public void Any_changed_byte_fails_and_its_entry_is_named()
    {
        byte[] bytes = Encoding.UTF8.GetBytes(_journal);
        foreach (int at in Enumerable.Range(0, bytes.Length))
        {
            byte[] changed = [.. bytes];
            changed[at] ^= (byte)(1 << (at % 7));
            Assert.Equal(
                1 + bytes.AsSpan(0, at).Count((byte)'\n'),
                Assert.Throws<AuditException>(() => JournalAudit.Check(new InputFile("journal", changed))).Entry
            );
        }

        var run = ToolRun.Of("audit {} --json", Write(_journal.Replace("\"sellers\":3", "\"sellers\":4")));
        Assert.Equal((1, 3), (run.ExitCode, (int)JsonNode.Parse(run.Output)["entry"]));
        Assert.StartsWith("error: Entry 3 fails", run.Error);
    }

    [Theory]
    [InlineData("\"price\":10,", "\"price\":11,", "reserved")]
    [InlineData("\"budget\":100,", "\"budget\":15,", "cap")]
    [InlineData("\"total\":10,", "\"total\":20,", "unpaid")]
    [InlineData("\"amount\":3,", "\"amount\":91,", "free money")]
    [InlineData("\"amount\":10,", "\"amount\":11,", "not the payment's")]
    [InlineData("\"payment\":\"1\"", "\"payment\":\"2\"", "no such payment")]
    [InlineData(
        "\"compensated\",\"extra\":2,\"amount\":3",
        "\"bounced\",\"extra\":2,\"payout\":1,\"payment\":\"1\",\"amount\":10",
        "bounced before"
    )]
    [InlineData(
        "\"compensated\",\"extra\":2",
        "\"transfer-started\",\"transfer\":1,\"payout\":1,\"kind\":\"bonus\"",
        "left to pay"
    )]
    [InlineData("\"offered\",\"invite\":2", "\"offered\",\"invite\":1", "second offer")]
    [InlineData("\"draw\":[^,}]+", "\"draw\":0.5", "draw")]
    [InlineData("\"secret\":\"..", "\"secret\":\"0000", "secret")]
    public void A_forgery_with_a_whole_chain_fails_on_its_substance(string pattern, string forged, string cause)
    {
        Assert.Equal(_journal, Rehash(_journal));
        var run = ToolRun.Of("audit {}", Write(Rehash(new Regex(pattern).Replace(_journal, forged, 1))));
        Assert.Equal(1, run.ExitCode);
        Assert.Contains(cause, run.Error);
    }

    [Fact]
    public void A_journal_that_was_cut_short_is_shown_by_a_later_hash()
    {
        string[] lines = _journal.TrimEnd().Split('\n');
        string last = (string)JsonNode.Parse(lines[^1])["hash"],
            part = Write(string.Join('\n', lines[..5]));
        Assert.Contains("not checked", ToolRun.Of("audit {}", part).Succeeded().Output);
        Assert.Equal(1, ToolRun.Of("audit {} --hash {}", part, last).ExitCode);
        Assert.True((bool)ToolRun.Of("audit {} --hash {} --json", Write(_journal), last).Json["drawsChecked"]);
    }

    [Fact]
    public void Windows_line_ends_and_encodings_change_nothing()
    {
        string expected = ToolRun.Of("audit {}", Write(_journal)).Succeeded().Output;
        Assert.All([Encoding.UTF8, Encoding.Unicode], encoding =>
            Assert.Equal(
                expected,
                ToolRun
                    .Of("audit {}", Write([.. encoding.Preamble, .. encoding.GetBytes(_journal.Replace("\n", "\r\n"))]))
                    .Output
            )
        );
        ToolRun.Of("audit {}", Write("")).AssertRefused("empty");
        ToolRun.Of("audit {}", Places.Clinic).AssertRefused("not a journal");
        ToolRun
            .Of("audit {}", Write(Rehash(_journal.Replace("\"version\":2", "\"version\":4"))))
            .AssertRefused("version 4");
    }
}
