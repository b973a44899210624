using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>Gives programs the words of a record campaign's overview.</summary>
internal static class SummaryRoutes
{
    private static readonly TimeSpan LongestWaitForFit = TimeSpan.FromSeconds(20);

    public static void MapSummary(this IEndpointRouteBuilder app) =>
        app.MapGet("/v1/campaigns/{id}/summary", SummaryAsync)
            .WithTags("Exports")
            .RequireAuthorization(Policies.Reader)
            .WithName("getSummary")
            .WithSummary("How good the model is and what needs attention, in plain sentences");

    private static async Task<SummaryDocument> SummaryAsync(OpenedRecordCampaign campaign)
    {
        var snapshot = RecordSnapshot.Read(campaign.Store, campaign.Id);
        var overview = await RecordOverview.ReadAsync(campaign, snapshot, revision: 0, LongestWaitForFit);
        var warnings = overview.Warnings().OfBuying().Select(warning => $"{warning.Title} {warning.Text}");
        return new SummaryDocument(overview.Summary.Sentences(), [.. warnings]);
    }
}

/// <summary>The overview's words. They are for people, and may be reworded in any release.</summary>
/// <param name="Model">What the model predicts, how good it is, and what the rest of the budget may add.</param>
/// <param name="Warnings">What is unusual about the records or their prices, and what to do about it.</param>
internal sealed record SummaryDocument(string[] Model, string[] Warnings);
