namespace Emptor.Server.Tests.Pages;

public class SellerLanguageTests : SellerBrowsed
{
    [Fact]
    public async Task The_page_speaks_the_campaign_s_language_and_reads_its_numbers()
    {
        var campaign = await Campaign(change: file =>
        {
            (file["locale"], file["currency"]) = ("de-DE", "EUR");
            file["words"] = JsonNode.Parse(
                """
                {
                  "error.ambiguous": "Bitte {whole} oder {decimal} schreiben.",
                  "offer.terms": "Bis {time} gültig. Sie wollten {cost}. <b>"
                }
                """
            );
        });
        await Open(campaign);
        await See("They go up to 10,00 €");
        await Field("Size").FillAsync("1.234");
        await Field("Seen").FocusAsync();
        await See("Bitte 1234 oder 1,234 schreiben.");

        await Answer("2,5");
        await Inspect("Sie wollten 2,50 €. <b>");
        await AgreeAndPress();
        await See("731,25");

        Assert.Equal(
            "de-DE ltr",
            await Page.EvaluateAsync<string>("`${document.documentElement.lang} ${document.dir}`")
        );
        Assert.Equal(2.5m, (decimal)(await campaign.Get("/purchases"))["purchases"][0]["cost"]);
    }

    [Theory]
    [InlineData("de-DE", "1,234|1.5|1 234,5|1.234|1.234,5", "1.234|1.5|1234.5|?|1234.5")]
    [InlineData("en-GB", "1.234|1,5|1,234|１２．５|1 23", "1.234|1.5|?|12.5|?")]
    [InlineData("ar-EG", "١٢٫٥|١٢٫٥٠٠|12.5|−3", "12.5|12.500|12.5|-3")]
    public async Task A_number_is_read_as_its_locale_writes_it_and_never_guessed(
        string locale,
        string typed,
        string read
    )
    {
        await Open(await Campaign(change: file => file["locale"] = locale));
        const string Script = """
            async typed => {
                const { parseNumber } = await import('/assets/numbers.js');
                return typed.split('|').map(text => parseNumber(text).value ?? '?').join('|');
            }
            """;

        Assert.Equal(read, await Page.EvaluateAsync<string>(Script, typed));
        Assert.Equal(locale == "ar-EG" ? "rtl" : "ltr", await Page.EvaluateAsync<string>("document.dir"));
    }
}
