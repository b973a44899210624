using Microsoft.Playwright;

namespace Emptor.Server.Tests.Pages;

public class LabelDashboardOnAPhone() : LabelDashboardTests(onDesktop: false);

public class LabelDashboardOnADesktop() : LabelDashboardTests(onDesktop: true);

/// <summary>The operator's pages of a label campaign.</summary>
public abstract class LabelDashboardTests(bool onDesktop) : LabelsBrowsed(onDesktop)
{
    private static string Table(string header, int rows, Func<int, string> row) =>
        string.Join('\n', Enumerable.Range(0, rows).Select(row).Prepend(header)) + "\n";

    [Fact]
    public async Task A_campaign_is_made_previewed_launched_filled_and_reworded()
    {
        await SignIn();
        await Press("New campaign");
        await Press("buy labels for your own items");
        await Upload(
            "Table of items",
            Table("item,number,private,truth", 30, i => $"n{i},{i},x{i % 3},{(i < 4 ? Labelled.LabelOf(i) : "")}")
        );
        await See("30 items");
        await OpenAllDetails();
        await Field("private").UncheckAsync();
        await Field("labels that you know").SelectOptionAsync("truth");
        await Fill(
            ("What workers are asked", "Odd or even?"),
            ("Budget", "20"),
            ("Usual pay", "0.05"),
            ("Tier's name", "expert")
        );
        await Field("Trusted").CheckAsync();
        await Press("Make a draft");
        await InspectWords("A tier needs a price");
        await Fill(("Price of an answer", "1"));
        await Press("Make a draft");

        await See("Edit the draft");
        await Fill(("Title", "Parity"), ("Instructions", "Look at the last digit."));
        await OpenAllDetails();
        await Fill(("Words for odd", "Uneven"));
        await InspectWords("How the work goes");
        await Press("Preview");
        await Press("Start");
        await InspectWords("Uneven");
        Assert.Equal(
            ["number"],
            await Page.Locator("[data-column]")
                .EvaluateAllAsync<string[]>("cells => cells.map(cell => cell.dataset.column)")
        );
        await Press("Back to the editor");
        await Press("Launch…");
        await InspectWords("expert: 1.00 USD, trusted");
        await Press("Launch");

        await InspectWords("Labels for 30 items");
        var campaign = new TestCampaign(Operator, Page.Url.Split('/')[^1], "direct");
        await Press("Add items");
        await Upload("Table of items", "item,number\nn30,30\nn31,31\n");
        await Press("Add them");
        await InspectWords("The pool has 32");
        await Press("Parity");
        await Press("Import answers");
        await Upload("File of answers", Table("name,gpt", 33, i => $"n{i},{Labelled.FourInFive(i)}"));
        await Page.GetByText("How to read it").ClickAsync();
        await Field("Layout").SelectOptionAsync("wide");
        await InspectWords("Column of workers");
        await Press("Import them");
        await InspectWords("Imported 32 new answers.");
        await InspectWords("Left out 1");

        await Press("Parity");
        await Press("Invite workers");
        await Page.Locator("#sellers").FillAsync("ann@example.org");
        await Field("Their tier").SelectOptionAsync("expert");
        await Press("Show the links");
        await InspectWords("Send each worker");
        string link = await Page.Locator("td code").TextContentAsync();
        await Press("Parity");
        await Press("Wording");
        await Fill(("What workers are asked", "Even, or not?"));
        await Press("Save");
        await InspectWords("Your changes are saved");

        await Page.GotoAsync(link);
        await See("pays 1.00 USD");
        await Press("Start");
        await See("Even, or not?");
        Assert.Equal(2, (int)(await campaign.Get())["wording"]);
    }

    [Fact]
    public async Task Images_are_uploaded_with_their_table_and_shown_in_the_review()
    {
        await SignIn(path: "/campaigns/new/labels");
        await Upload("Table of items", "item,file\nfirst,pictures/a.gif\nsecond,pictures/a.gif\n");
        await See("2 items");
        await Fill(("Classes", "cat\ndog"), ("Budget", "20"), ("Usual pay", "0.05"));
        await Press("Make a draft");
        await See("'a.gif' is not among the files");
        await Field("Images")
            .SetInputFilesAsync(
                new FilePayload
                {
                    Name = "a.gif",
                    MimeType = "image/gif",
                    Buffer = Gif,
                }
            );
        await Press("Make a draft");
        await Press("Launch…");
        await Press("Launch");
        await Press("Review the items");

        await InspectWords("No answer yet");
        Assert.Equal(
            1,
            await Page.GetByAltText("The image of first")
                .EvaluateAsync<int>("image => image.decode().then(() => image.naturalWidth)")
        );
    }

    [Fact]
    public async Task The_review_corrects_and_erases_and_a_stopped_worker_is_explained_and_reinstated()
    {
        var campaign = await Labelled.Create(
            Operator,
            400,
            """{"pool": {"show": ["number"], "checkShare": 0.1}}""",
            known: 100
        );
        await campaign.Post(
            "/items",
            new { items = new[] { new { item = Markup, record = new { number = Markup } } } }
        );
        await (await campaign.Invite("bob")).WorkUntilStopped(campaign);
        await campaign.Post(
            "/answers",
            new
            {
                answers = new[]
                {
                    new
                    {
                        item = Markup,
                        worker = Markup,
                        label = "odd",
                    },
                },
            }
        );

        await SignIn(path: $"/campaigns/{campaign.Id}");
        await InspectWords("Stopped");
        await Press("bob");
        await InspectWords("Their commonest answer is 'odd'");
        await Press("Reinstate");
        await See("is reinstated");
        await Page.GetByText("Erase their answers").ClickAsync();
        await Press("Erase them all");
        await See("are erased. The pay stands");
        await Press("Their payments");
        await InspectWords("Where the money goes");
        await Press("All workers");
        await InspectWords("Worker or payee");

        await Go($"/campaigns/{campaign.Id}/items");
        await OpenAllDetails();
        await Field("Answered by").SelectOptionAsync(Markup);
        await Press("Find");
        await InspectWords("Items 1 to 1 of 1.");
        await Field("True label of").SelectOptionAsync("even");
        await Press("This is its label");
        await InspectWords("is now 'even'");
        Assert.Contains(",even,1,1,", (await campaign.Get("/labels")).Text.TrimEnd().Split('\n')[^1]);
        await OpenAllDetails();
        await Press("Erase this item");
        await See("No item matches");

        foreach (string page in new[] { "top-up", "pay-out", "close", "buyer-key" })
        {
            await Go($"/campaigns/{campaign.Id}/{page}");
            await InspectWords("Sign out");
        }
    }

    [Fact]
    public async Task The_operator_answers_a_spot_check_and_the_overview_charts_what_the_money_bought()
    {
        var campaign = await Labelled.Create(Operator, 120);
        await campaign.Import("gpt", 120, Labelled.FourInFive);
        await (await campaign.Invite()).Work(most: 60);

        await SignIn(path: $"/campaigns/{campaign.Id}");
        await See("Not measured");
        await Press("You can answer one yourself.");
        await InspectWords("Measure the accuracy");
        await Fill(("Items in the check", "8"));
        await Press("Draw the items");
        await InspectWords("8 to go");
        for (int left = 8; left > 0; left--)
        {
            await See($"{left} to go");
            await Press(Labelled.LabelOf(int.Parse(await Page.Locator(".item dd").TextContentAsync(), null)));
        }

        await See("The check is done");
        await Press("Odd or even");
        await InspectWords("The accuracy against the money");
        await See("The classes' shares");
        double measured = (double)(await campaign.Get("/pool"))["measuredAccuracy"]["estimate"];
        Assert.EndsWith(
            $"{Display.Percent(measured)} for 3.00 USD",
            await Page.Locator("figure svg").GetAttributeAsync("aria-label")
        );
    }
}
