namespace Emptor.Server.Tests.Pages;

/// <summary>A base for tests that fill in a small form as a seller.</summary>
public abstract class SellerBrowsed : Browsed
{
    protected const string Size = "731.25",
        Completion = "https://panel.example/complete?cc=A1";

    protected Task<TestCampaign> Campaign(string protocol = "direct", Action<JsonNode> change = null)
    {
        string pilot = Write(
            "size,seen,town,colour,outcome\n"
                + string.Concat(
                    Enumerable
                        .Range(0, 30)
                        .Select(i =>
                            $"{i},2024-01-{1 + i:00},{(i % 3 == 0 ? "" : i % 3 == 1 ? "Bern" : $"\"{Markup.Replace("\"", "\"\"")}\"")},tint{i % 8},{(i % 2 == 0 ? "poorly" : "thriving")}\n"
                        )
                )
        );
        var file = ToolRun
            .Of(
                $"init {{}} --label outcome --numeric size --budget 100 --max-price 10 --arrivals 9 --strategy naive "
                    + $"--protocol {protocol}",
                pilot
            )
            .Json;
        (file["name"], file["buyer"], file["purpose"], file["consent"], file["completionUrl"]) = (
            $"Study {Markup}",
            Markup,
            Markup,
            $"I agree {Markup}",
            Completion
        );
        file["questions"]["town"] = $"Town {Markup}";
        file["features"][0]["allowed"]["max"] = 1000;
        change?.Invoke(file);
        return TestCampaign.Create(Operator, file);
    }

    protected async Task Open(TestCampaign campaign, string seller = "ann") =>
        await Go($"/sell/{(await campaign.Invite(seller)).Key}");

    protected async Task Answer(string cost, string outcome = "thriving")
    {
        await Field("Size").FillAsync(Size.Replace('.', ','));
        await Field("Seen").FillAsync("2024-03-07");
        await Page.GetByRole(Microsoft.Playwright.AriaRole.Radio, new() { Name = Markup }).CheckAsync();
        await Field("Colour").SelectOptionAsync("tint5");
        await Field(outcome).CheckAsync();
        await Field("the least you would accept").FillAsync(cost);
        await Page.Keyboard.PressAsync("Enter");
    }
}
