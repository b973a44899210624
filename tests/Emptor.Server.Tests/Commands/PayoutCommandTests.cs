using System.Collections.Concurrent;
using Emptor.Campaigns;
using Microsoft.AspNetCore.Builder;

namespace Emptor.Server.Tests.Commands;

public class PayoutCommandTests : Served
{
    [Fact]
    public async Task A_batch_whose_answer_was_lost_is_saved_by_the_next_run_and_only_once()
    {
        var campaign = await Create();
        await campaign.Buy(seller: "ann");
        await campaign.Post("/payouts");

        var again = Payout(campaign, "--json").Json;

        Assert.Equal((1, 10), ((int)again["id"], (decimal)again["total"]));
        Assert.StartsWith("ann,10.00", File.ReadAllLines((string)Assert.Single(again["files"].AsArray()))[1]);
        Assert.StartsWith("Nothing is unpaid", Payout(campaign).Succeeded().Output);
        Assert.Single((await campaign.Get("/payouts"))["payouts"].AsArray());
    }

    [Fact]
    public async Task A_lost_batch_is_saved_beside_a_new_one()
    {
        var campaign = await Create();
        await campaign.Buy(seller: "ann");
        await campaign.Post("/payouts");
        await campaign.Buy(seller: "bob");

        string output = Payout(campaign, "--format prolific").Succeeded().Output;

        Assert.Matches("(?s)^Batch 1, .* was never fetched.*Batch 2 pays 10.00 USD", output);
        Assert.Equal(["ann,10.00", "bob,10.00"], SavedFiles().SelectMany(File.ReadAllLines));
        Assert.Matches(@"(?s)1 .* as prolific.*2 .* as prolific", Payout(campaign, "--list").Succeeded().Output);
        Assert.Contains("fetched as prolific", Payout(campaign, "--batch 1 --format paypal").Succeeded().Output);
    }

    [Fact]
    public async Task A_run_with_a_key_saves_its_own_batch_and_only_points_to_others()
    {
        var campaign = await Create();
        await campaign.Buy();
        await campaign.Post("/payouts");
        await campaign.Buy();

        var run = Payout(campaign, "--idempotency-key june --json");

        Assert.Equal((2, 1), ((int)run.Json["id"], SavedFiles().Length));
        Assert.Contains("--batch 1", run.Error);
    }

    [Fact]
    public async Task A_batch_whose_file_did_not_arrive_is_pointed_to_until_it_is_saved()
    {
        var campaign = await Create();
        await campaign.Buy();
        string blocked = Path.Combine(PathOf("out"), $"{campaign.Id}-payout-1.csv");
        await Watch(path =>
        {
            if (path.EndsWith("/file", StringComparison.Ordinal))
            {
                Directory.CreateDirectory(blocked);
            }
        });
        Assert.Contains("--batch 1", Payout(campaign).Error);
        await Restart();
        Directory.Delete(blocked);

        var again = Payout(campaign, "--json");

        // Some of it may have been paid, so it is not handed out unasked.
        Assert.Empty(again.Json["files"].AsArray());
        Assert.Matches("Batch 1.*not finished.*--batch 1", again.Error);
        Payout(campaign, "--batch 1").Succeeded();
        Assert.Empty(Payout(campaign).Succeeded().Error);
    }

    [Fact]
    public async Task A_saved_batch_is_shown_even_if_its_confirmation_fails()
    {
        var campaign = await Create();
        await campaign.Buy();
        await Watch(path =>
        {
            if (path.EndsWith("/confirm", StringComparison.Ordinal))
            {
                throw new StoreException("A simulated fault.");
            }
        });

        var run = Payout(campaign, "--json");

        Assert.Equal(SavedFiles(), run.Json["files"].AsArray().Select(file => (string)file));
        Assert.Contains("Batch 1 is saved", run.Error);
    }

    [Fact]
    public async Task Of_two_runs_at_once_only_one_gets_a_lost_batch()
    {
        var campaign = await Create();
        await campaign.Buy();
        await campaign.Post("/payouts");
        ToolRun other = null;
        int downloads = 0;
        await Watch(path =>
        {
            if (path.EndsWith("/file", StringComparison.Ordinal) && Interlocked.Increment(ref downloads) == 1)
            {
                other = Payout(campaign);
            }
        });

        var overtaken = Payout(campaign);

        Assert.Contains("was never fetched", other.Succeeded().Output);
        Assert.Equal((1, ""), (overtaken.ExitCode, overtaken.Output));
        Assert.Contains("fetched meanwhile", overtaken.Error);
    }

    [Fact]
    public async Task Prolific_gets_files_of_two_hundred_and_the_check_of_recipients_downloads_no_record()
    {
        var campaign = await Create(new { protocol = "broker", budget = 5000 });
        await campaign.Run(await campaign.Invite(450), i => (Clinic.Record(i), 1), clients: 32);
        var asked = new ConcurrentQueue<string>();
        await Watch(asked.Enqueue);

        string notes = Payout(campaign, "--format prolific").Succeeded().Error;

        string[][] files = [.. SavedFiles().Select(File.ReadAllLines)];
        Assert.Equal([200, 200, 50], files.Select(lines => lines.Length));
        Assert.Equal(450, files.SelectMany(lines => lines).Distinct().Count());
        Assert.Contains("Prolific needs", notes);
        Assert.DoesNotContain(asked, path => path.Contains("/purchases") || path.Contains("/records"));

        // Release 1.0.0's tool asks for this one file, and would otherwise leave 250 sellers unpaid.
        var whole = await campaign.Get("/payouts/1/file?format=prolific&part=1");
        Assert.Equal(450, whole.Text.TrimEnd().Split('\n').Length);
    }

    private ToolRun Payout(TestCampaign campaign, string options = "") =>
        Run($"campaign payout {campaign.Id} {options} --out {{}}", PathOf("out"));

    private string[] SavedFiles() => [.. Directory.GetFiles(PathOf("out")).Order(StringComparer.Ordinal)];

    /// <summary>Restarts the server, which then shows each request's path to a watcher before it answers.</summary>
    private async Task Watch(Action<string> watcher) =>
        await Restart(options =>
            options with
            {
                MoreRoutes = app =>
                    ((IApplicationBuilder)app).Use(next =>
                        context =>
                        {
                            watcher(context.Request.Path);
                            return next(context);
                        }
                    ),
            }
        );
}
