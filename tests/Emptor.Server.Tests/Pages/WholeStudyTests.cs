using Microsoft.Playwright;

namespace Emptor.Server.Tests.Pages;

/// <summary>Whole studies on a phone's screen. The operator and the sellers use nothing but the pages.</summary>
public class WholeStudyTests : Browsed
{
    private const string Consent = "The clinic may train on my answers. See https://clinic.example/privacy. " + Markup;

    private Task Choose(string name) =>
        Page.GetByRole(AriaRole.Radio, new() { Name = name, Exact = true }).First.CheckAsync();

    private async Task AnswerFirstStep()
    {
        await Fill(("How old", "52"), ("BMI", "31.5"), ("Systolic BP", "140"), ("Fasting glucose", "130"));
        await Choose("Female");
        await Press("Next");
    }

    private async Task AnswerSecondStep()
    {
        await Field("Prefer not to say").CheckAsync();
        await Field("Triglycerides").FillAsync("150");
        foreach (string choice in new[] { "Former", "Hardly at all", "Yes", "Diabetes" })
        {
            await Choose(choice);
        }

        await Field("the least you would accept").FillAsync("0");
    }

    private async Task Sell()
    {
        await AnswerFirstStep();
        await AnswerSecondStep();
        await Press("See my price");
        await AgreeAndPress();
        await See("Your receipt");
    }

    private async Task Draft()
    {
        await SignIn();
        await Press("New campaign");
        await Field("Pilot table").SetInputFilesAsync(Places.Clinic);
        await Field("Column to predict").SelectOptionAsync("diagnosis");
        await Field("How to ask for asking_price").SelectOptionAsync("none");
        await Fill(("Budget", "100"), ("Most to pay", "10"), ("how many sellers you expect", "5"));
        await Press("Make a draft");

        await Fill(
            ("Title", "Diabetes screening"),
            ("Who is buying", "Example Clinic"),
            ("Question for age", "How old are you?")
        );
        await Page.GetByText("Help, unit and range for age").ClickAsync();
        await Fill(("Unit", "years"), ("Help", "At your last birthday."));
        await Page.GetByText("Help and choices for activity").ClickAsync();
        await Field("Words for low").FillAsync("Hardly at all");
        await Page.GetByText("Pricing and the model").ClickAsync();
        await Field("Strategy").SelectOptionAsync("naive");
        await Inspect("Edit the draft");

        await Press("Launch…");
        await Inspect("This draft cannot be launched yet");
        await Page.EvaluateAsync("document.querySelector('main form').submit()");
        await Page.GetByRole(AriaRole.Alert).WaitForAsync();
        await Press("Back to the editor");
        await Fill(("Consent", Consent), ("Whom sellers can ask", "study@clinic.example"));
    }

    private async Task Preview()
    {
        await Press("Preview");
        await Inspect("This is a preview with play money");
        var link = Page.GetByRole(AriaRole.Link, new() { Name = "https://clinic.example/privacy", Exact = true });
        Assert.Equal("https://clinic.example/privacy", await link.GetAttributeAsync("href"));
        await Press("Next");
        await See("Fill this in.");
        await AnswerFirstStep();
        await AnswerSecondStep();

        await Page.ReloadAsync();
        await Inspect("Step 2 of 2");
        Assert.True(await Field("Prefer not to say").IsCheckedAsync());
        Assert.Equal(
            ["Hardly at all", "Moderate", "High", "None of these"],
            await Page.Locator("[data-column=activity] label").AllInnerTextsAsync()
        );
        await Press("Go back");
        Assert.Equal("52", await Field("How old").InputValueAsync());
        await Press("Next");
        await Press("See my price");
        await AgreeAndPress();
        await See("Your receipt");
        await Press("Back to the editor");
    }

    [Fact]
    public async Task From_a_pilot_to_a_payout_without_the_command_line()
    {
        await Draft();
        await Preview();
        await Press("Launch…");
        await Inspect("Launch this campaign?");
        await Press("Launch");
        await Press("Invite sellers");
        await Field("Sellers").FillAsync("ann@exampel.org\nbo@example.org\ncy@example.org\ndi@example.org");
        await Press("Show the links");
        await See("Send each seller their own link");
        var links = await Page.Locator("td code").AllTextContentsAsync();
        var (desk, ann, bo) = (Page, await NewBrowser(), await NewBrowser());

        // Ann has opened her page when the consent text is corrected, and Bo has not.
        await ann.GotoAsync(links[0]);
        await Press("Diabetes screening");
        await Press("Wording");
        var olderTab = await desk.Context.NewPageAsync();
        await olderTab.GotoAsync(desk.Url);
        await Field("Consent").FillAsync("A corrected text.");
        await Press("Save");
        await Inspect("Your changes are saved");
        Page = olderTab;
        await Press("Save");
        await See("It was changed elsewhere after you opened this page");
        Page = ann;
        await Sell();
        await Inspect("Not paid yet");
        await See("The clinic may train on my answers");
        Assert.EndsWith(
            "52,female,31.5,140,130,,150,former,low,yes,diabetes",
            (await Download("Download a copy")).TrimEnd()
        );
        Page = bo;
        await Page.GotoAsync(links[1]);
        await Sell();
        await Inspect("A corrected text.");
        await Press("Erase my answers");
        await Inspect("Erase your answers?");
        await Press("Erase them for good");
        await Inspect("Your answers have been erased. You keep the payment.");

        Page = desk;
        await Press("Diabetes screening");
        await Inspect("Sellers have withdrawn 1 record");
        await Press("Sellers");
        await Inspect("only invited");
        Assert.Equal(3, (await Download("Download links for reminders")).TrimEnd().Split('\n').Length);
        await Field("Seller or payee").FillAsync("exampel");
        await Press("Find");
        await Press("ann@exampel.org");
        await Field("Payee").FillAsync("ann@example.org");
        await Press("Correct the payee");
        await Inspect("now go to 'ann@example.org'");
        await Press("All sellers");
        await Press("cy@example.org");
        await Fill(("Amount", "500"), ("Reason", Markup));
        await Press("Compensate");
        await See("is more than the 80.00 USD of the budget that is free");
        await Field("Amount").FillAsync("3");
        await Press("Compensate");
        await See("gets 3.00 USD in the next payout");
        await Page.GetByText("Revoke their links").ClickAsync();
        await Press("Revoke them all");
        await See("Their links are revoked");

        await Press("Diabetes screening");
        await Press("Pay out");
        await Press("Make the batch");
        await Press("Open batch 1");
        string[] paid = (await Download("Hand over as PayPal")).TrimEnd().Split('\n');
        Assert.Equal(
            ["ann@example.org,10.00", "bo@example.org,10.00", "cy@example.org,3.00"],
            paid.Select(line => line.Split(",USD")[0])
        );
        await Press("bo@example.org");
        await Field("did not reach this seller").CheckAsync();
        await Press("Pay it again in the next batch");
        await Inspect("Bounced from batch 1");
        await Press("Diabetes screening");
        var audit = ToolRun.Of("audit {} --json", Write(await Download("Journal"))).Json;
        Assert.Equal((true, 23, 10), ((bool)audit["passed"], (decimal)audit["spent"], (decimal)audit["unpaid"]));

        Page = ann;
        await Page.ReloadAsync();
        await Inspect("Handed over for payment on");
        await Page.GotoAsync(links[2]);
        await See("This link does not work");
    }

    [Fact]
    public async Task Publishing_and_paying_on_Prolific_each_show_their_sum_first()
    {
        await using var prolific = await ProlificStandIn.Start();
        await Restart(options =>
            options with
            {
                Prolific = new ProlificAccount(prolific.Address, ProlificStandIn.Token),
            }
        );
        var campaign = await Create(
            new
            {
                arrivals = 4,
                basePay = 2,
                fee = new { rate = 0.25 },
            }
        );
        await SignIn(path: $"/campaigns/{campaign.Id}");

        await Press("Study on Prolific");
        await Inspect("Recruit on Prolific");
        await Press("Make the draft study");
        await Inspect("Cost, with the fee");
        await Press("Publish for 10.00 USD");
        await See("Stop the study");

        var (desk, submission) = (Page, prolific.Recruit());
        Page = await NewBrowser();
        await Page.GotoAsync(prolific.LinkOf(submission with { Participant = ProlificStandIn.NewId() }));
        await Inspect("That id has not been invited to this study");
        await Page.GotoAsync(prolific.LinkOf(submission));
        await campaign.Sell(Operator.As(Page.Url.Split('/')[^1]), Clinic.Record(), 0);
        submission.Status = "AWAITING REVIEW";

        Page = desk;
        await Go($"/campaigns/{campaign.Id}/pay-out");
        await Press("Make the batch");
        await Press("Pay through Prolific");
        await Inspect("This moves real money");
        prolific.Trouble = call => call.EndsWith("/pay", StringComparison.Ordinal) ? Mishap.RequestLost : Mishap.None;
        await Press("Pay 12.00 USD");
        await Inspect("Did Prolific pay 10.00 USD?");
        prolific.Trouble = _ => Mishap.None;
        Clock.Now += TimeSpan.FromHours(1);
        await Field("They were not paid").CheckAsync();
        await Press("Record what I found");
        await Press("Pay 10.00 USD");
        await See("Nothing is due now");
        await Press("Back");
        await Inspect("Paid through Prolific");

        Assert.Equal("APPROVED 1000", $"{submission.Status} {string.Join('+', submission.Bonuses)}");
    }
}
