using System.Text.Json.Serialization;

namespace Emptor.Server.Connectors.Webhooks;

/// <param name="Url">The http or https address that gets each event from now on.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record WebhookRequest(string Url);

/// <summary>An address that gets a campaign's events.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Url">The address.</param>
/// <param name="Created">When it was added.</param>
/// <param name="Disabled">Whether its receiver answered 410. To add the same address again lets it catch up.</param>
/// <param name="Secret">What its requests are signed with. Only the answer to adding it has this.</param>
internal sealed record WebhookDocument(string Id, string Url, DateTime Created, bool Disabled, string? Secret = null)
{
    public static WebhookDocument Of(WebhookRow row) => new(row.Id, row.Url, row.Created, row.IsDisabled);
}

internal sealed record WebhookList(WebhookDocument[] Webhooks);

internal enum DeliveryState
{
    Pending,
    Delivered,

    /// <summary>Every attempt has failed, and no more are made unless you ask for one.</summary>
    Failed,
}

/// <summary>One event on its way to one webhook.</summary>
/// <param name="Id">Its number among the webhook's, from 1.</param>
/// <param name="Event">What is sent.</param>
/// <param name="State">How far it has got.</param>
/// <param name="Attempts">How often it has been sent.</param>
/// <param name="AttemptedAt">When it was last sent.</param>
/// <param name="Outcome">What came of that, for people.</param>
/// <param name="DueAt">When it is sent next.</param>
internal sealed record DeliveryDocument(
    int Id,
    FeedEvent Event,
    DeliveryState State,
    int Attempts,
    DateTime? AttemptedAt = null,
    string? Outcome = null,
    DateTime? DueAt = null
)
{
    public static DeliveryDocument Of(DeliveryRow row)
    {
        var state = row switch
        {
            { Due: not null } => DeliveryState.Pending,
            { HasArrived: true } => DeliveryState.Delivered,
            _ => DeliveryState.Failed,
        };
        return new(
            row.Number,
            CampaignJson.Read<FeedEvent>(row.Event),
            state,
            row.Attempts,
            row.Attempted,
            row.Outcome,
            row.Due
        );
    }
}

/// <param name="Deliveries">This page, the newest first.</param>
/// <param name="NextCursor">The cursor of the next page. The last page has none.</param>
internal sealed record DeliveryPage(DeliveryDocument[] Deliveries, string? NextCursor = null);
