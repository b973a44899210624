using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;

namespace Emptor.Server;

/// <summary>A campaign's file: as a draft, in a preview, at the launch, and when its wording is corrected.</summary>
internal static class EditingRoutes
{
    public static void MapEditing(this IEndpointRouteBuilder app)
    {
        var editing = app.MapGroup("/v1/campaigns").WithTags("Campaigns").RequireAuthorization(Policies.Operator);
        editing
            .MapPost("/drafts", AddDraft)
            .WithMetadata(BodyLimit.Large)
            .WithName("createDraft")
            .WithSummary("Keep a campaign file as a draft, to edit and preview before its launch");
        editing
            .MapGet("/{id}/file", (EditedCampaign campaign) => campaign.File)
            .WithName("getCampaignFile")
            .WithSummary("The file of a draft, or of a campaign with the wording that is in force");
        editing
            .MapPut("/{id}/file", ReplaceAsync)
            .WithMetadata(BodyLimit.Large)
            .WithName("editCampaignFile")
            .WithSummary("Replace the file")
            .WithDescription("After the launch only what sellers read may differ, and that makes a new wording.");

        editing
            .MapPost("/{id}/launch", (EditedCampaign campaign) => campaign.Launch().ReadStatusAsync())
            .WithName("launch")
            .WithSummary("Make a draft into a campaign with the same id");
        editing
            .MapPost("/{id}/preview", (EditedCampaign campaign) => campaign.PreviewLink())
            .WithName("preview")
            .WithSummary("Make a link to a seller's or a worker's pages, with play money");
        editing.MapPost("/{id}/discard", Discard).WithName("discard").WithSummary("Delete a draft, and get its file");
    }

    private static Created<DraftSummary> AddDraft(
        JsonBody<CampaignFile> body,
        CampaignRegistry registry,
        [FromHeader(Name = IdempotencyKey.Header)] string? key
    )
    {
        var settings = body.ReadSettings(registry.Kinds);
        var draft = registry.Drafts.Add(settings, IdempotencyKey.ForCreating(key, "draft", settings.File));
        return TypedResults.Created($"/v1/campaigns/{draft.Id}/file", draft);
    }

    private static async Task<CampaignFile> ReplaceAsync(
        EditedCampaign campaign,
        JsonBody<CampaignFile> body,
        CampaignRegistry registry
    )
    {
        var edited = body.ReadSettings(registry.Kinds);
        await campaign.SaveAsync(edited);
        return edited.File;
    }

    private static CampaignFile Discard(EditedCampaign campaign)
    {
        campaign.Discard();
        return campaign.File;
    }
}
