using Microsoft.Playwright;

namespace Emptor.Server.Tests.Pages;

public class DashboardTests : Browsed
{
    [Fact]
    public async Task The_form_suggests_the_balanced_goal_while_a_rare_class_is_not_aimed_for()
    {
        var rows = Enumerable.Range(0, 200).Select(i => $"{i % 37},{(i % 50 == 0 ? "<b>ill" : "well")}\n");
        await SignIn();
        await Press("New campaign");
        await Upload("Pilot table", "age,state\n" + string.Concat(rows));
        await Field("Column to predict").SelectOptionAsync("state");
        await Inspect("Only 2.0% of the rows are '<b>ill'");
        await Field("Aim for").SelectOptionAsync("balanced");
        await Assertions.Expect(Page.Locator("#advice")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task An_operator_runs_a_campaign_from_upload_to_payout_file()
    {
        await SignIn("wrong");
        await Inspect("That is not the operator's key");
        await SignIn();
        await Press("New campaign");
        await Upload("Pilot table", "a,b\n1\n");
        await See("line 2");
        await Upload(
            "Pilot table",
            File.ReadAllText(Places.Clinic).Replace("patient_id", $"\"{Markup.Replace("\"", "\"\"")}\"")
        );
        await Field("Column to predict").SelectOptionAsync("diagnosis");
        await Field("How to ask for asking_price").SelectOptionAsync("none");
        await OpenAllDetails();
        await Fill(
            ("Budget", "50.005"),
            ("Most to pay", "5"),
            ("how many sellers you expect", "9"),
            ("per cent", "10")
        );
        await Press("Make a draft");
        await Inspect("must be a positive multiple of 0.01 USD");
        await Field("Budget").FillAsync("50");
        await Press("Make a draft");

        await See("Edit the draft");
        await OpenAllDetails();
        await Field("Strategy").SelectOptionAsync("naive");
        await Fill(
            ("Question for bmi", "Body mass"),
            ("Greatest allowed", "120"),
            ("Least allowed", ""),
            ("Title", Markup),
            ("Consent", Markup)
        );
        await Press("Launch…");
        await Press("Launch");
        await Inspect("Nothing has been bought yet");
        var campaign = new TestCampaign(Operator, Page.Url.Split('/')[^1], "direct");
        Assert.Equal("""{"max":120}""", (await campaign.Get("/file"))["features"][0]["allowed"].ToJsonString());
        Assert.Equal(
            ("Body mass", 10),
            (
                (string)(await campaign.Get("/file"))["questions"]["bmi"],
                (await campaign.Get("/file"))["features"].AsArray().Count
            )
        );

        await Press("Invite sellers");
        await Field("Sellers").FillAsync($"ann\n\n{Markup}\n");
        await Upload("Or a file", "name;email\nBo;bo@example.org\n");
        Assert.Equal(4, (await Download("Download them as CSV")).TrimEnd().Split('\n').Length);
        await Press("Show the links");
        await Inspect("Send each seller their own link");
        var links = await Page.Locator("td code").AllTextContentsAsync();
        await Press(Markup);
        await See("Nothing has been bought yet");
        foreach (string link in links)
        {
            await campaign.Sell(Operator.As(link.Split('/')[^1]), Clinic.Record(), 1);
        }

        await See("15.00 USD still to pay out");
        await See("1.50 USD");
        await Press("Void purchase 1");
        await Inspect("goes back to the budget");
        await Press("Void the purchase");
        await Field("Seller").FillAsync("BO@example.org");
        await Press("Find");
        await Inspect("bo@example.org");
        await Press("Erase purchase 3");
        await Press("Erase the record");
        await Press(Markup);
        await Press("Pause");
        await Press("Resume");
        await Press("Top up");
        await Field("Total budget").FillAsync("80");
        await Field("I understand").CheckAsync();
        await Inspect("Give the new totals");
        await Press("Top up");
        await Press("Close");
        await Press("Close for good");
        await Press("Pay out");
        await See("Pay out 10.00 USD?");
        await Press("Make the batch");
        await Press("Open batch 1");
        await Inspect("Pay the batch once", bothSchemes: true);
        string file = await Download("Hand over as Prolific");
        Assert.EndsWith("\nbo@example.org,5.00\n", file.ReplaceLineEndings("\n"));
        await Press(Markup);
        await Inspect("As Prolific, ");
        Assert.Single((await Download("JSON Lines")).TrimEnd().Split('\n'));
        await Press("Emptor");
        await Inspect("80.00 USD");
        Assert.Equal((11, "closed"), (await campaign.Audit(), (string)(await campaign.Get())["state"]));
    }

    [Fact]
    public async Task Likely_slips_are_pointed_out_before_any_link_is_sent()
    {
        await SignIn(path: $"/campaigns/{(await Create(new { currency = "ERU" })).Id}");
        await Inspect("lists the currency ERU");
        await Press("Invite sellers");
        await Field("Sellers").FillAsync("a@example.org\nb@example.org\nc.example.org");
        await Press("Show the links");
        await Inspect("but not 'c.example.org'");
    }

    [Fact]
    public async Task A_buyer_sees_one_campaign_with_its_estimate_and_warnings_and_no_seller()
    {
        var (campaign, other) = (
            await Create(
                new
                {
                    strategy = "adaptive",
                    budget = 400,
                    arrivals = 900,
                }
            ),
            await Create()
        );
        await campaign.Run(await campaign.Invite(800), i =>
            (Clinic.Record(i), Clinic.Record(i)["diagnosis"] == "diabetes" ? 8 : 0.1m)
        );
        await SignIn(path: $"/campaigns/{campaign.Id}/buyer-key");
        await Press("Make a new key");
        await Inspect("Copy it now");
        string key = await Page.Locator("code").TextContentAsync();
        await Press("Sign out");
        await SignIn(key);
        await Inspect("The error against the money spent");
        await See("People who ask for more money give different answers");
        await campaign.Post("/top-up", new { budget = 4000 });
        await See("Spending is behind plan");
        await Press("All purchases");
        await Press("Older");
        await See("Newest");
        Assert.DoesNotMatch(@"seller\d|Erase", await Page.ContentAsync());
        foreach (
            string path in new[]
            {
                other.Id,
                "new",
                $"{campaign.Id}/close",
                $"{campaign.Id}/invite",
                $"{campaign.Id}/purchases/1/erase",
                $"{campaign.Id}/purchases?seller=seller1",
            }
        )
        {
            Assert.Equal(403, (await Page.GotoAsync($"{Address}campaigns/{path}")).Status);
        }

        await campaign.Post("/buyer-key");
        await Go("/campaigns");
        await See("Sign in to Emptor");
    }

    [Fact]
    public async Task A_sign_in_changes_nothing_without_a_form_s_token_and_ends_after_twelve_hours()
    {
        var campaign = await Create();
        await SignIn(path: "/sign-in?next=//elsewhere.example");
        await See("New campaign");
        async Task<int> Post(string path) =>
            (
                await Page.APIRequest.PostAsync(
                    $"{Address}{path}",
                    new() { MaxRedirects = 0, Form = Page.APIRequest.CreateFormData().Set("key", "x") }
                )
            ).Status;
        foreach (
            string action in new[]
            {
                "pause",
                "resume",
                "top-up",
                "close",
                "pay-out",
                "buyer-key",
                "invite",
                "purchases/1/erase",
                "purchases/1/void",
            }
        )
        {
            Assert.Equal(400, await Post($"campaigns/{campaign.Id}/{action}"));
        }

        Assert.Equal(
            (400, 400, 400, 401),
            (
                await Post("campaigns/new"),
                await Post("sign-in"),
                await Post("sign-out"),
                await Post($"v1/campaigns/{campaign.Id}/close")
            )
        );
        Assert.Equal("open", (string)(await campaign.Get())["state"]);
        var headers = (await Page.ReloadAsync()).Headers;
        Assert.Matches("^default-src 'none'(?!.*unsafe)", headers["content-security-policy"]);
        Assert.Equal("no-referrer", headers["referrer-policy"]);

        Clock.Now += TimeSpan.FromHours(12);
        await Page.ReloadAsync();
        await See("Sign in to Emptor");
    }
}

public class ReplicaSignInTests() : Browsed(onPostgres: true)
{
    [Fact]
    public async Task A_sign_in_and_its_forms_work_on_another_replica()
    {
        var (campaign, replica) = (await Create(), await Start());
        await campaign.Buy();
        await SignIn(path: $"/campaigns/{campaign.Id}/close");
        await See("Close for good");
        string token = await Page.Locator("main [name=__RequestVerificationToken]").InputValueAsync();
        var closed = await Page.APIRequest.PostAsync(
            $"{replica.Addresses[0]}campaigns/{campaign.Id}/close",
            new() { Form = Page.APIRequest.CreateFormData().Set("__RequestVerificationToken", token) }
        );
        Assert.Contains("Prices paid", await closed.TextAsync());
        Assert.Equal("closed", (string)(await campaign.Get())["state"]);
    }
}
