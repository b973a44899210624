using System.Globalization;

namespace Emptor.Server.Connectors.Webhooks;

/// <summary>What the operator can do with a campaign's webhooks, by the API and on the dashboard alike.</summary>
internal static class CampaignWebhooks
{
    private const int MostWebhooks = 10;
    private const int LongestUrl = 2_000;

    public static WebhookList ListWebhooks(this OpenedCampaign campaign) =>
        new([.. campaign.Store.Read(db => db.Webhooks(campaign.Id)).Select(WebhookDocument.Of)]);

    /// <summary>An address that the campaign has already keeps its id and its secret, and is enabled.</summary>
    public static async Task<WebhookDocument> AddWebhookAsync(
        this OpenedCampaign campaign,
        string url,
        ServerOptions options
    )
    {
        string address = CheckUrl(url, options);
        var webhook = await campaign.Live.DoAsync(rules => Add(rules, address));
        return WebhookDocument.Of(webhook) with { Secret = webhook.Secret };
    }

    public static WebhookDocument RemoveWebhook(this OpenedCampaign campaign, string webhook)
    {
        var removed = campaign.RequireWebhook(webhook);
        using var db = campaign.Store.Write();
        db.RemoveWebhook(removed.Id);
        db.Commit();
        return WebhookDocument.Of(removed);
    }

    public static DeliveryPage ListDeliveries(
        this OpenedCampaign campaign,
        string webhook,
        string? cursor,
        int limit,
        bool undelivered
    )
    {
        PageQuery.CheckLimit(limit);
        int last = campaign.RequireWebhook(webhook).Deliveries;
        int through = string.IsNullOrEmpty(cursor) ? last : PageQuery.ParseCursor(cursor, last);
        var rows = campaign.Store.Read(db => db.Deliveries(webhook, through, limit + 1, undelivered));
        string? next = rows.ElementAtOrDefault(limit)?.Number.ToString(CultureInfo.InvariantCulture);
        return new DeliveryPage([.. rows.Take(limit).Select(DeliveryDocument.Of)], next);
    }

    public static DeliveryDocument Resend(this OpenedCampaign campaign, string webhook, int delivery)
    {
        if (campaign.RequireWebhook(webhook).IsDisabled)
        {
            throw new InputException("The webhook is disabled. To enable it, add its address again.");
        }

        var row = campaign.Store.Write(db => db.MakeDue(webhook, delivery, campaign.Live.Now));
        return DeliveryDocument.Of(
            row ?? throw new RefusalException(Refusal.NotFound, $"The webhook has no delivery {delivery}.")
        );
    }

    /// <exception cref="RefusalException">The campaign has no such webhook.</exception>
    public static WebhookRow RequireWebhook(this OpenedCampaign campaign, string webhook) =>
        campaign.Store.Read(db => db.Webhooks(campaign.Id)).Find(row => row.Id == webhook)
        ?? throw new RefusalException(Refusal.NotFound, $"The campaign has no webhook {Phrase.Quote(webhook)}.");

    private static string CheckUrl(string text, ServerOptions options)
    {
        _ = Uri.TryCreate(text.Trim(), UriKind.Absolute, out var url);
        FieldCheck.Require(
            url is { Scheme: "http" or "https", UserInfo: "", AbsoluteUri.Length: <= LongestUrl },
            "url",
            $"an http or https address of up to {Phrase.Count(LongestUrl)} characters, without a user or a password"
        );
        if (!options.AllowsPrivateWebhooks && AddressGuard.IsPlainlyPrivate(url))
        {
            throw new InputException($"'url' must be public. {AddressGuard.Refusal}", "url");
        }

        return url.AbsoluteUri;
    }

    private static WebhookRow Add(Campaign campaign, string url)
    {
        var webhooks = campaign.Db.Webhooks(campaign.Id);
        if (webhooks.Find(webhook => webhook.Url == url) is { } known)
        {
            campaign.Db.SetDisabled(known.Id, false);
            return known with { IsDisabled = false };
        }

        if (webhooks.Count == MostWebhooks)
        {
            throw new InputException($"A campaign can have {MostWebhooks} webhooks. Remove one first.");
        }

        var cursor = FeedCursor.EndOf(campaign.TakeSnapshot());
        var added = new WebhookRow(
            $"wh_{CampaignPlan.NewId()}",
            campaign.Id,
            url,
            Courier.NewSecret(),
            campaign.Now,
            cursor
        );
        campaign.Db.AddWebhook(added);
        return added;
    }
}
