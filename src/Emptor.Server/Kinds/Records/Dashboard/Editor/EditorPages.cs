using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>Edits, previews and launches a draft, and corrects the wording of a campaign.</summary>
internal static class EditorPages
{
    public static void MapEditorPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator);
        pages.MapGet("/edit", Show);
        pages.MapPost("/edit", SaveAsync).WithMetadata(BodyLimit.Large);
        pages.MapGet("/launch", AskToLaunch);
        pages.MapPost("/launch", Launch);
        pages.MapPost("/discard", Discard);
        pages.MapPost("/copy", Copy);
    }

    private static Page Show(EditedCampaign campaign, bool saved = false)
    {
        var wording = CampaignWording.Of(campaign.File, number: 1, since: default);
        return Page.Of<EditorPage>(campaign, campaign.File, wording) with
        {
            Notice = saved ? "Your changes are saved." : null,
        };
    }

    /// <summary>
    /// editor.js posts the form, so that a refusal loses no text, and then goes where the answer says.
    /// </summary>
    private static async Task<IResult> SaveAsync(EditedCampaign campaign, Form form)
    {
        var file = campaign.RecordFile().WithWording(form);
        if (campaign.IsDraft)
        {
            file = file.WithMoney(form).WithModel(form).WithSelling(form).WithRanges(form);
        }
        else if (form.Has("budget"))
        {
            throw new InputException(
                "This draft has been launched meanwhile, so nothing was saved. Load the page again."
            );
        }

        bool isStale = form.Text("fingerprint") != campaign.File.Fingerprint();
        if (isStale && campaign.File.ChangesTo(file).Count > 0)
        {
            throw new InputException(
                "It was changed elsewhere after you opened this page, so nothing was saved. "
                    + "Open the editor in another tab, and make your changes there."
            );
        }

        var edited = new RecordSettings(file);
        await campaign.SaveAsync(edited);
        string next = form.Text("then") switch
        {
            "preview" => campaign.Preview(edited.File).Path,
            "launch" => $"/campaigns/{campaign.Id}/launch",
            _ => $"/campaigns/{campaign.Id}/edit?saved=true",
        };
        return Results.Accepted(next);
    }

    private static Page LaunchPageOf(EditedCampaign campaign) =>
        Page.Of<LaunchPage>(campaign, new RecordSettings(campaign.RecordFile()));

    private static IResult AskToLaunch(EditedCampaign campaign) =>
        campaign.IsDraft ? LaunchPageOf(campaign) : Results.Redirect($"/campaigns/{campaign.Id}");

    private static IResult Launch(EditedCampaign campaign)
    {
        try
        {
            if (campaign.IsDraft && !campaign.File.HasConsent())
            {
                throw new InputException(WordingWarnings.NoConsent);
            }

            campaign.Launch();
            return Results.Redirect($"/campaigns/{campaign.Id}");
        }
        catch (InputException error)
        {
            return LaunchPageOf(campaign) with { Error = error.Message };
        }
    }

    private static IResult Discard(EditedCampaign campaign)
    {
        campaign.Discard();
        return Results.Redirect("/campaigns");
    }

    private static IResult Copy(EditedCampaign campaign, CampaignRegistry registry)
    {
        var draft = registry.Drafts.Add(new RecordSettings(campaign.RecordFile()));
        return Results.Redirect($"/campaigns/{draft.Id}/edit");
    }
}
