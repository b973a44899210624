namespace Emptor.Server;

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
    }

    private static Page Show(EditedCampaign campaign, bool saved = false) =>
        campaign.Module.EditorOf(campaign) with
        {
            Notice = saved ? "Your changes are saved." : null,
        };

    /// <summary>
    /// editor.js posts the form, so that a refusal loses no text, and then goes where the answer says.
    /// </summary>
    private static async Task<IResult> SaveAsync(EditedCampaign campaign, Form form)
    {
        if (!campaign.IsDraft && form.Has("budget"))
        {
            throw new InputException(
                "This draft has been launched meanwhile, so nothing was saved. Load the page again."
            );
        }

        var file = campaign.Module.ReadEditor(campaign, form);
        bool isStale = form.Text("fingerprint") != campaign.File.Fingerprint();
        if (isStale && campaign.File.ChangesTo(file).Count > 0)
        {
            throw new InputException(
                "It was changed elsewhere after you opened this page, so nothing was saved. "
                    + "Open the editor in another tab, and make your changes there."
            );
        }

        var edited = file.Check();
        RequireDistinctChoices(file);
        await campaign.SaveAsync(edited);
        string next = form.Text("then") switch
        {
            "preview" => campaign.Preview(edited.File).Path,
            "launch" => $"/campaigns/{campaign.Id}/launch",
            _ => $"/campaigns/{campaign.Id}/edit?saved=true",
        };
        return Results.Accepted(next);
    }

    private static IResult AskToLaunch(EditedCampaign campaign) =>
        campaign.IsDraft ? campaign.Module.LaunchPageOf(campaign) : Results.Redirect($"/campaigns/{campaign.Id}");

    private static IResult Launch(EditedCampaign campaign)
    {
        try
        {
            if (campaign.IsDraft)
            {
                campaign.Module.CheckLaunch(campaign.File);
                RequireDistinctChoices(campaign.File);
            }

            campaign.Launch();
            return Results.Redirect($"/campaigns/{campaign.Id}");
        }
        catch (InputException error)
        {
            return campaign.Module.LaunchPageOf(campaign) with { Error = error.Message };
        }
    }

    private static void RequireDistinctChoices(CampaignFile file)
    {
        if (WordingWarnings.OfChoices(file).FirstOrDefault() is { } same)
        {
            throw new InputException(same.Message);
        }
    }

    private static IResult Discard(EditedCampaign campaign)
    {
        campaign.Discard();
        return Results.Redirect("/campaigns");
    }
}
