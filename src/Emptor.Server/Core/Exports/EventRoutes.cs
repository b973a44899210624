namespace Emptor.Server;

/// <param name="Events">The oldest first. There are fewer than the limit only if no more have happened yet.</param>
/// <param name="Cursor">What to give as 'after' to get the events that follow, now or later.</param>
internal sealed record EventPage(List<FeedEvent> Events, string Cursor);

/// <summary>The feed of a campaign's events.</summary>
internal static class EventRoutes
{
    public static void MapEvents(this IEndpointRouteBuilder app) =>
        app.MapGet("/v1/campaigns/{id}/events", ListAsync)
            .WithTags("Events")
            .RequireAuthorization(Policies.Reader)
            .WithName("listEvents")
            .WithSummary("List what has happened, from the start or after a cursor")
            .WithDescription("A page holds up to 1,000. No event has a record, a label or anyone's identity.");

    private static async Task<EventPage> ListAsync(
        OpenedCampaign campaign,
        string? after,
        int limit = PageQuery.UsualLimit
    )
    {
        PageQuery.CheckLimit(limit);

        // This also ends overdue offers, and waits a moment for a finish that is being worked out.
        await campaign.ReadStatusAsync();
        var feed = new EventFeed(campaign.Store, campaign.Id);
        var (events, cursor) = feed.Read(ParseCursor(after, feed.End()), limit);
        return new EventPage(events, cursor.ToString());
    }

    private static FeedCursor ParseCursor(string? after, FeedCursor end)
    {
        var cursor = string.IsNullOrEmpty(after) ? default(FeedCursor) : FeedCursor.TryParse(after);
        return cursor is { } known && known.Entry <= end.Entry && known.Finishes <= end.Finishes
            ? known
            : throw new InputException(
                "'after' must be the 'cursor' of an earlier page of this campaign.",
                nameof(after)
            );
    }
}
