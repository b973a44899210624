using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>
/// A draft from an uploaded pilot table. The browser sends the table with each request, and none of it is kept.
/// </summary>
internal static class NewCampaignPages
{
    public static void MapNewCampaignPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/new");
        pages.RequireAuthorization(Policies.Operator).WithMetadata(BodyLimit.Large);
        pages.MapGet("", () => Page.Of<NewCampaignPage>());
        pages.MapPost("/columns", (Form form) => Page.Of<ColumnsCard>(CampaignForm.ReadPilot(form)));
        pages.MapPost("/advice", (Form form) => Results.Text(AdviceOnGoal(form)));
        pages.MapPost("", Create);
        app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator).MapPost("/copy", Copy);
    }

    private static IResult Create(Form form, CampaignRegistry registry)
    {
        var draft = registry.Drafts.Add(new RecordSettings(CampaignForm.ToFile(form, registry.Encoder)));
        return Results.Created($"/campaigns/{draft.Id}/edit", value: null);
    }

    private static IResult Copy(EditedCampaign campaign, CampaignRegistry registry)
    {
        var draft = registry.Drafts.Add(campaign.File.Check());
        return Results.Redirect($"/campaigns/{draft.Id}/edit");
    }

    /// <summary>Suggests the balanced goal if a class of the chosen label is rare. Otherwise it is empty.</summary>
    private static string AdviceOnGoal(Form form)
    {
        if (form.Text("goal") is not null)
        {
            return "";
        }

        var pilot = CampaignForm.ToDataset(CampaignForm.ReadPilot(form), form);
        if (pilot.RareClass() is not var (name, share))
        {
            return "";
        }

        return $"Only {Display.Percent(share)} of the rows are {Phrase.Quote(name)}, so the model may seldom predict "
            + "that. If finding them matters, aim for each class alike.";
    }
}
