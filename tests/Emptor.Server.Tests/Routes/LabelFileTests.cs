namespace Emptor.Server.Tests.Routes;

/// <summary>A label campaign's file has only what applies to it, and one of version 2 still works.</summary>
public class LabelFileTests : Served
{
    private const string SecondVersion = """{"version": 2, "price": null, "maxPrice": 0.07, "arrivals": 20000000}""";

    [Theory]
    [InlineData("strategy", "\"paper\"")]
    [InlineData("arrivals", "20000000")]
    [InlineData("maxPrice", "0.05")]
    [InlineData("protocol", "\"direct\"")]
    [InlineData("basePay", "1")]
    [InlineData("whenCrowded", "\"share\"")]
    public async Task A_field_of_record_campaigns_is_refused_by_name(string field, string value)
    {
        var refused = await Operator.Post("/v1/campaigns", Labelled.File($"{{\"{field}\": {value}}}"));

        refused.AssertProblem(422, "invalid", field);
        Assert.Contains("a campaign that buys labels", refused.Text);
    }

    [Fact]
    public async Task A_misspelt_field_is_named_rather_than_the_one_that_is_then_missing()
    {
        var file = Labelled.File("""{"budgett": 5}""").AsObject();
        file.Remove("budget");

        (await Operator.Post("/v1/campaigns", file)).AssertProblem(422, "invalid", "budgett");
    }

    [Fact]
    public async Task What_only_a_record_campaign_has_is_refused_in_plain_words()
    {
        var campaign = await Labelled.Create(Operator, 1);

        var replaced = await Operator.Send(HttpMethod.Put, $"/v1/campaigns/{campaign.Id}/file", Clinic.File());

        Assert.Contains("That file buys records, and this campaign buys labels", replaced.Text);
        Assert.Contains("only its budget limits", (await campaign.Post("/top-up", new { arrivals = 5 })).Text);
        Assert.Contains("only in a campaign that buys records", (await campaign.Get("/purchases")).Text);
    }

    [Fact]
    public async Task The_form_gives_the_classes_their_order_and_their_words()
    {
        const string Form = """{"form": {"label": {"order": ["odd"], "labels": {"even": "Gerade"}}}}""";
        var worker = await (await Labelled.Create(Operator, 1, Form)).Invite();

        string page = (await worker.Get($"/sell/{worker.Key}")).Text;

        Assert.Matches("(?s)data-label=\"odd\".*data-label=\"even\".*Gerade", page);
    }

    [Theory]
    [InlineData("""{"price": null}""", "price")]
    [InlineData("""{"price": 0.015}""", "price")]
    [InlineData("""{"version": 2}""", "version")]
    [InlineData("""{"version": 2, "price": null}""", "maxPrice")]
    [InlineData("""{"version": 2, "price": null, "maxPrice": "cheap"}""", "maxPrice")]
    [InlineData("""{"version": 2, "price": null, "maxPrice": 1, "arrivals": 50}""", "arrivals")]
    [InlineData("""{"version": 2, "price": null, "maxPrice": 1, "protocol": "broker"}""", "protocol")]
    [InlineData("""{"version": 2, "price": null, "maxPrice": 1, "basePay": 1}""", "basePay")]
    [InlineData("""{"version": 2, "price": null, "maxPrice": 1, "whenCrowded": "push"}""", "whenCrowded")]
    [InlineData("""{"version": 2, "price": null, "maxPrice": 1, "pilot": {"rows": 0, "means": []}}""", "pilot")]
    [InlineData("""{"version": 2, "price": null, "maxPrice": 1, "pilot": 5}""", "pilot")]
    [InlineData("""{"version": 1, "price": null, "maxPrice": 1}""", "version")]
    public async Task A_wrong_file_is_refused_with_its_field(string changes, string field) =>
        (await Operator.Post("/v1/campaigns", Labelled.File(changes))).AssertProblem(422, "invalid", field);

    [Fact]
    public async Task A_range_for_a_column_that_is_no_number_is_refused()
    {
        var file = Labelled.File();
        file["label"]["allowed"] = JsonNode.Parse("""{"min": 0}""");

        (await Operator.Post("/v1/campaigns", file)).AssertProblem(422, "invalid", "label");
    }

    [Fact]
    public async Task A_file_comes_back_with_no_field_of_record_campaigns()
    {
        var campaign = await Labelled.Create(Operator, 1);

        Assert.Equal(
            "format version name buyer purpose consent budget currency priceStep fee offerTimeoutSeconds price "
                + "questions label features meanNorm pool",
            string.Join(' ', (await campaign.Get("/file")).Json.AsObject().Select(field => field.Key))
        );
    }

    [Fact]
    public async Task A_file_of_version_2_pays_its_max_price_and_keeps_its_fields()
    {
        var campaign = await Labelled.Create(Operator, 1, SecondVersion);
        var reworded = Labelled.File(SecondVersion);
        reworded["name"] = "Even or odd";
        reworded["minPrice"] = null;

        var saved = await Operator.Send(HttpMethod.Put, $"/v1/campaigns/{campaign.Id}/file", reworded);
        await Restart();

        Assert.True(saved.Status == 200, saved.Text);
        var file = await campaign.Get("/file");
        Assert.Equal(
            (2, "Even or odd", "adaptive"),
            ((int)file["version"], (string)file["name"], (string)file["strategy"])
        );
        Assert.Equal(
            (0.07m, 0.07m),
            ((decimal)file["maxPrice"], (decimal)(await (await campaign.Invite()).Next())["price"])
        );
    }

    [Fact]
    public async Task A_record_campaign_s_file_has_no_price_but_may_send_nulls()
    {
        (await Operator.Post("/v1/campaigns", Clinic.File(new { price = 1 }))).AssertProblem(422, "invalid", "price");
        Assert.Equal(
            201,
            (
                await Operator.Post("/v1/campaigns", Clinic.File(JsonNode.Parse("""{"price": null, "pool": null}""")))
            ).Status
        );
    }
}
