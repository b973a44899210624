using Microsoft.Playwright;

namespace Emptor.Server.Tests.Pages;

public class WorkerPageOnAPhone() : WorkerPageTests(onDesktop: false);

public class WorkerPageOnADesktop() : WorkerPageTests(onDesktop: true);

/// <summary>The page on which a worker labels items.</summary>
public abstract class WorkerPageTests(bool onDesktop) : LabelsBrowsed(onDesktop)
{
    /// <summary>Seventy-seven synthetic classes, many of which start alike.</summary>
    private static readonly string[] ManyClasses =
    [
        .. from thing in "card cash transfer payment refund account pin".Split(' ')
        from trouble in "arrival lost declined pending new wrong_exchange_rate fee limit undone late old".Split(' ')
        select $"{thing}_{trouble}",
    ];

    private TestCampaign _campaign;

    private ILocator Item => Page.Locator("[data-column=text]");

    /// <summary>The page takes nothing just after an item has appeared.</summary>
    private static Task Look() => Task.Delay(300);

    private async Task Open(string classes, IEnumerable<string> texts)
    {
        string items = Write("id,text\n" + string.Concat(texts.Select((text, id) => $"{id},\"{text}\"\n")));
        var created = Run(
            $"labels create {{}} --classes {classes} --budget 9 --price 0.05 --check-share 0 --instructions {{}}",
            items,
            "Read it all."
        );
        _campaign = new TestCampaign(Operator, created.Succeeded().Output.Trim(), "direct");
        await Go($"/sell/{(await _campaign.Invite("ann")).Key}");
        await Press("Start");
        await See("Skip this one");
        await Look();
    }

    private Task Open(string classes = "yes,no") =>
        Open(classes, Enumerable.Range(1, 9).Select(number => $"Is item {number} fine?"));

    private async Task<string[]> StoredLabels() =>
        Array.ConvertAll((await _campaign.Get("/answers")).Rows(), row => row[2]);

    private async Task SeeAnswers(int count)
    {
        await See($"Your answers so far: {count},");
        await Look();
    }

    private Task<bool> IsInView(string selector) =>
        Page.Locator(selector)
            .First.EvaluateAsync<bool>(
                "part => part.getBoundingClientRect().top >= 0 && part.getBoundingClientRect().top < innerHeight - 40"
            );

    [Fact]
    public async Task The_last_answer_is_shown_and_can_be_changed()
    {
        await Open();
        string first = await Item.TextContentAsync();

        await Press("yes");
        await InspectWords("Your last answer: yes");
        string second = await Item.TextContentAsync();
        await Press("Change it");
        await InspectWords("You answered yes");
        Assert.Equal(first, await Item.TextContentAsync());
        await Look();
        await Press("no");
        await See("Your last answer: no");

        Assert.Equal(second, await Item.TextContentAsync());
        Assert.Equal(["no"], await StoredLabels());
        await Page.ReloadAsync();
        await Press("Start");
        await Press("Change it");
        await Press("Keep my answer");
        await See(second);
    }

    [Fact]
    public async Task Another_answer_after_a_lost_reply_is_the_one_that_is_kept()
    {
        await Open();
        await Page.RouteAsync(
            "**/v1/item/answer",
            async route =>
            {
                await route.FetchAsync();
                await route.AbortAsync();
            },
            new() { Times = 1 }
        );

        await Press("yes");
        await See("could not reach the server");
        await Press("no");

        await See("Your last answer: no");
        Assert.Equal(["no"], await StoredLabels());
    }

    [Fact]
    public async Task A_class_of_one_character_has_that_key()
    {
        await Open("0,1,2,3,4,5,6,7,8,9,other");

        await Page.Keyboard.PressAsync("7");
        await SeeAnswers(1);
        await Page.Keyboard.PressAsync("0");
        await SeeAnswers(2);
        await Page.Keyboard.PressAsync("q");

        await InspectWords("Your last answer: other");
        Assert.Equal(["7", "0", "other"], await StoredLabels());
    }

    [Fact]
    public async Task The_first_digit_of_a_class_with_two_is_no_answer()
    {
        await Open(string.Join(',', Enumerable.Range(1, 20)));

        await Page.Keyboard.TypeAsync("17");
        await Page.Keyboard.PressAsync("Enter");

        await SeeAnswers(1);
        Assert.Equal(["17"], await StoredLabels());
    }

    [Fact]
    public async Task Many_classes_are_searched_with_the_item_in_view_and_each_takes_three_keys()
    {
        await Open(
            string.Join(',', ManyClasses),
            Enumerable
                .Range(1, 9)
                .Select(number => $"Question {number}. {string.Concat(Enumerable.Repeat("Where is my card? ", 60))}")
        );
        await InspectWords("Type a part of a label");

        await Page.Keyboard.TypeAsync("card", new() { Delay = 100 });
        Assert.Empty(await StoredLabels());
        Assert.Equal(11, await Page.Locator("[data-label]").CountAsync());
        Assert.True(await IsInView("#item") && await IsInView("#find") && await IsInView("[data-label]"));
        await Page.Keyboard.TypeAsync(" wro");
        await Page.Keyboard.PressAsync("Enter");
        await SeeAnswers(1);

        // Two digits find a class, and Enter then chooses it.
        foreach (var (place, name) in ManyClasses.Index())
        {
            await Page.Locator("#find").FillAsync($"{place + 1}");
            Assert.Equal(name, await Page.Locator(".labels .primary").GetAttributeAsync("data-label"));
        }

        await Page.Keyboard.PressAsync("Enter");
        await SeeAnswers(2);
        Assert.Equal(["card_wrong_exchange_rate", ManyClasses[^1]], await StoredLabels());
        Assert.Equal(
            0,
            await Page.EvaluateAsync<int>(
                """
                [...document.querySelectorAll('.labels span')].flatMap(span => [...span.childNodes]).filter(word => {
                  const range = new Range();
                  range.selectNodeContents(word);
                  return range.getClientRects().length > 1;
                }).length
                """
            )
        );
    }

    [Fact]
    public async Task A_long_item_opens_at_its_start_with_the_instructions_at_hand_and_a_double_click_skips_one()
    {
        await Open(
            "yes,no",
            Enumerable
                .Range(1, 5)
                .Select(number => $"Story {number}. {string.Concat(Enumerable.Repeat("It goes on and on. ", 400))}")
        );
        Assert.True(await IsInView("#item"));

        await Press("yes");
        await SeeAnswers(1);
        Assert.True(await IsInView("#item") && await IsInView("#question"));
        await Page.GetByText("Instructions").ClickAsync();
        await InspectWords("Read it all.");

        // The second click comes after the next item has, and after the page has begun to take clicks again.
        var skip = Page.GetByText("Skip this one");
        string skipped = await Item.TextContentAsync();
        await skip.ClickAsync();
        await Assertions.Expect(Item).Not.ToHaveTextAsync(skipped);
        await Look();
        await skip.EvaluateAsync(
            "button => button.dispatchEvent(new MouseEvent('click', { detail: 2, bubbles: true }))"
        );
        await Look();
        Assert.Single((await _campaign.Get("/journal")).Events("released"));
    }

    [Fact]
    public async Task An_image_that_fails_says_so_and_cannot_be_answered()
    {
        Write(Gif, "a.gif");
        await Page.RouteAsync("**/images/*", route => route.AbortAsync(), new() { Times = 1 });
        await Open("yes,no", ["a.gif", "a.gif"]);

        await InspectWords("could not be shown");
        await Page.Keyboard.PressAsync("1");
        Assert.True(await Page.Locator("[data-label=yes]").IsDisabledAsync());
        await Press("Try again");
        await Page.GetByAltText("The image to label").WaitForAsync();
        await Look();
        await Press("no");

        await SeeAnswers(1);
        Assert.Equal(["no"], await StoredLabels());
    }

    [Fact]
    public async Task A_close_is_told_to_someone_who_is_reading_and_to_someone_who_comes_back()
    {
        await Page.Clock.InstallAsync();
        await Open();

        await _campaign.Post("/close");
        await Page.Clock.FastForwardAsync(6_000);

        await InspectWords("It has been closed");
        await Page.ReloadAsync();
        await See("It has been closed");
    }

    [Fact]
    public async Task A_revocation_is_told_in_plain_words()
    {
        await Open();

        await _campaign.Post("/sellers/revoke", new { seller = "ann" });
        await Page.Keyboard.PressAsync("1");

        await InspectWords("This link has been withdrawn");
    }

    [Fact]
    public async Task Someone_who_was_stopped_is_told_so_before_they_press_anything()
    {
        var campaign = await Labelled.Create(
            Operator,
            400,
            """{"pool": {"show": ["number"], "checkShare": 0.1}}""",
            known: 100
        );
        var worker = await campaign.Invite();
        await worker.WorkUntilStopped(campaign);

        await Go($"/sell/{worker.Key}");

        await InspectWords("You have been stopped");
    }
}
