using System.Text.RegularExpressions;

namespace Emptor.Server.Tests.Pages;

/// <summary>The sentences that open a record campaign's overview, which <c>campaign status</c> repeats.</summary>
public class ModelSummaryTests : Browsed
{
    private static readonly object Adaptive = new
    {
        strategy = "adaptive",
        protocol = "broker",
        budget = 2_000,
        arrivals = 1_500,
    };

    private static async Task<string[]> Sentences(TestCampaign campaign) =>
        [.. (await campaign.Get("/summary"))["model"].AsArray().Select(sentence => (string)sentence)];

    private static double[] Percentages(string sentence) =>
        [.. Regex.Matches(sentence, @"[\d.]+(?=%)").Select(match => double.Parse(match.Value, null))];

    [Fact]
    public async Task It_says_what_is_predicted_how_well_what_guessing_gets_and_what_is_to_come()
    {
        var campaign = await Create(Adaptive);
        Assert.Equal(
            "It is too early to tell how good it is. A first estimate needs 30 more records.",
            (await Sentences(campaign))[1]
        );
        await campaign.Run(await campaign.Invite(400), row => (Clinic.Record(row), 0));

        string[] sentences = await Sentences(campaign);

        Assert.StartsWith("The model predicts 'diagnosis' ('diabetes' or 'healthy')", sentences[0]);
        var error = (await campaign.Get("/estimate"))["error"];
        Assert.All(Percentages(sentences[1]).Zip(["value", "low", "high"]), pair =>
            Assert.Equal(100 * (double)error[pair.Second], pair.First, tolerance: 1)
        );
        double ill = Enumerable.Range(0, 400).Average(row => Clinic.Record(row)["diagnosis"] == "diabetes" ? 100 : 0);
        Assert.StartsWith("Always guessing 'healthy'", sentences[2]);
        Assert.Equal(ill, Percentages(sentences[2]).Single(), tolerance: 3);
        Assert.StartsWith("The rest of the budget", sentences[3]);

        string status = Run($"campaign status {campaign.Id}").Succeeded().Output;
        Assert.All(sentences, sentence => Assert.Contains(sentence, status));
        await SignIn(path: $"/campaigns/{campaign.Id}");
        await Inspect("The last dashed line", bothSchemes: true);
        Assert.Equal(sentences, await Page.Locator("#model p").AllTextContentsAsync());

        // The chart has a point at 30, 60, 120 and 240 records, and one for now.
        Assert.Equal(5, (await Page.Locator("#model svg").GetAttributeAsync("aria-label")).Split(';').Length);

        await campaign.Post("/close");
        await See("the model will stay as it is");
    }

    [Fact]
    public async Task An_interval_that_means_nothing_gets_no_estimate_and_no_forecast()
    {
        var campaign = await Create(Adaptive);
        await campaign.Run(await campaign.Invite(32), row =>
            (new(Clinic.Record(row)) { ["diagnosis"] = row % 8 == 0 ? "diabetes" : "healthy" }, 0)
        );

        string text = string.Join(' ', await Sentences(campaign));

        Assert.Contains("It is too early to tell how good it is: it could be wrong anywhere from", text);
        Assert.DoesNotContain("It is wrong about", text);
        Assert.DoesNotContain("rest of the budget", text);
    }

    [Fact]
    public async Task A_strategy_that_makes_no_estimate_says_how_to_find_out() =>
        Assert.Contains("try it on records", (await Sentences(await Create(new { strategy = "flat" })))[1]);
}
