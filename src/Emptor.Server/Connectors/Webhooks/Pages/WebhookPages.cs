namespace Emptor.Server.Connectors.Webhooks;

/// <summary>One page of a webhook's deliveries.</summary>
/// <param name="Webhook">The webhook.</param>
/// <param name="Page">The deliveries.</param>
/// <param name="OnlyUndelivered">Whether those that have arrived are left out.</param>
internal sealed record DeliveryListing(WebhookDocument Webhook, DeliveryPage Page, bool OnlyUndelivered);

/// <summary>A campaign's webhooks, and each one's deliveries.</summary>
internal static class WebhookPages
{
    private const int PageSize = 50;

    public static void MapWebhookPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}/webhooks").RequireAuthorization(Policies.Operator);
        pages.MapGet("", (OpenedCampaign campaign) => Page.Of<WebhooksPage>(campaign));
        pages.MapPost("", AddAsync);
        pages.MapGet("/{webhook}", ShowDeliveries);
        pages.MapPost("/{webhook}", Change);
    }

    private static async Task<Page> AddAsync(OpenedCampaign campaign, Form form, ServerOptions options)
    {
        try
        {
            return Page.Of<WebhooksPage>(campaign, await campaign.AddWebhookAsync(form.Text("url") ?? "", options));
        }
        catch (InputException error)
        {
            return Page.Of<WebhooksPage>(campaign, form) with { Error = error.Message };
        }
    }

    private static Page ShowDeliveries(
        OpenedCampaign campaign,
        string webhook,
        string? cursor,
        bool undelivered = false
    )
    {
        var shown = WebhookDocument.Of(campaign.RequireWebhook(webhook));
        var page = campaign.ListDeliveries(webhook, cursor, PageSize, undelivered);
        return Page.Of<DeliveriesPage>(campaign, new DeliveryListing(shown, page, undelivered));
    }

    private static IResult Change(OpenedCampaign campaign, string webhook, Form form, HttpRequest request)
    {
        if (form.Has("remove"))
        {
            campaign.RemoveWebhook(webhook);
            return Results.Redirect($"{campaign.Path()}/webhooks");
        }

        campaign.Resend(webhook, form.Count("resend") ?? 0);
        return Results.Redirect($"{request.Path}{request.QueryString}");
    }
}
