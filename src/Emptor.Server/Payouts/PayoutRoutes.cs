using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Files.Output;
using Emptor.Pricing;
using Emptor.Server.Access;
using Emptor.Server.Exports;
using Microsoft.AspNetCore.Mvc;

namespace Emptor.Server.Payouts;

/// <summary>Batches of payments, and their files.</summary>
internal static class PayoutRoutes
{
    private const string KeyHeader = "Idempotency-Key";

    public static void MapPayouts(this IEndpointRouteBuilder app)
    {
        var payouts = app.MapGroup("/v1/campaigns/{id}/payouts")
            .WithTags("Payouts")
            .RequireAuthorization(Policies.Operator);
        payouts
            .MapPost("", CreateAsync)
            .WithName("payOut")
            .WithSummary("Take all that is unpaid into one batch")
            .WithDescription($"A repeated {KeyHeader} gets its first batch again. No purchase is ever in two batches.");
        payouts
            .MapGet("", (OpenedCampaign campaign) => new PayoutList(campaign.Payouts()))
            .WithName("listPayouts")
            .WithSummary("List the batches, the oldest first");
        payouts
            .MapGet("/{payout:int}", (OpenedCampaign campaign, int payout) =>
                Describe(campaign, Find(campaign, payout))
            )
            .WithName("getPayout")
            .WithSummary("One batch");
        payouts
            .MapGet("/{payout:int}/file", File)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getPayoutFile")
            .WithSummary("A batch as a file")
            .WithDescription(
                "The format is csv, prolific or paypal. PayPal's files hold 5,000 rows each, and are numbered by part."
            );
    }

    public static PayoutDocument[] Payouts(this OpenedCampaign campaign) =>
        [.. campaign.Store.Read(db => db.Payouts(campaign.Id)).Select(payout => Describe(campaign, payout))];

    private static async Task<PayoutDocument> CreateAsync(
        OpenedCampaign campaign,
        [FromHeader(Name = KeyHeader)] string? key
    )
    {
        // The standard puts the key in quotes, and many clients do not.
        key = key is ['"', .. var inside, '"'] ? inside : key;
        return
            key is null || (key.Length is >= 1 and <= CampaignLimits.IdempotencyKeyLength && !key.Any(char.IsControl))
            ? Describe(campaign, await campaign.Live.DoAsync(c => c.PayOut(key)))
            : throw new InputException(
                $"'{KeyHeader}' must have 1 to {CampaignLimits.IdempotencyKeyLength} characters.",
                KeyHeader
            );
    }

    private static PayoutRow Find(OpenedCampaign campaign, int number) =>
        campaign.Store.Read(db => db.FindPayout(campaign.Id, number))
        ?? throw new RefusalException(Refusal.NotFound, $"The campaign has no payout {number}.");

    private static PayoutDocument Describe(OpenedCampaign campaign, PayoutRow payout)
    {
        int payments = campaign.Store.Read(db => db.CountPayments(campaign.Id, payout));
        string currency = campaign.Live.Settings.Currency.Code;
        var formats = Enum.GetValues<PayoutFormat>().Where(format => PayoutCsv.Takes(format, currency));
        var files = formats.SelectMany(format =>
            Enumerable
                .Range(1, PayoutCsv.Parts(format, payments))
                .Select(part => new PayoutFile(
                    format,
                    part,
                    $"/v1/campaigns/{campaign.Id}/payouts/{payout.Number}/file?format={CampaignJson.Name(format)}&part={part}"
                ))
        );
        return new PayoutDocument(
            payout.Number,
            payout.Created,
            currency,
            payout.Total,
            payout.Fees,
            payments,
            [.. files]
        );
    }

    private static Download File(OpenedCampaign campaign, int payout, string format = "csv", int part = 1)
    {
        var (batch, currency, kind) = (
            Find(campaign, payout),
            campaign.Live.Settings.Currency,
            CampaignJson.Parse<PayoutFormat>(format, nameof(format))
        );
        PayoutCsv.Check(kind, currency.Code);
        var payments = campaign
            .Store.Read(db => db.PayoutItems(campaign.Id, batch))
            .ConvertAll(item => new PaymentLine(
                item.Seller,
                currency.Plain(item.Price),
                currency.Plain(item.Fee),
                currency.Code,
                $"{campaign.Id}-{item.Purchase}"
            ));
        int parts = PayoutCsv.Parts(kind, payments.Count);
        return part >= 1 && part <= parts
            ? Download.Text(PayoutCsv.FileName(campaign.Id, payout, currency.Code, kind, part), Download.Csv, output =>
                PayoutCsv.Write(output, kind, part, payments, campaign.Live.Settings.File.Name)
            )
            : throw new RefusalException(Refusal.NotFound, $"That file has {Wording.Count(parts, "part")}.");
    }
}

/// <summary>A batch of payments.</summary>
/// <param name="Id">Its number, from 1.</param>
/// <param name="Created">When it was made.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Total">What its sellers get.</param>
/// <param name="Fees">The platform's fees on that.</param>
/// <param name="Payments">The number of sellers to pay.</param>
/// <param name="Files">The same payments in each format. Pay from one format only.</param>
internal sealed record PayoutDocument(
    int Id,
    DateTime Created,
    string Currency,
    Money Total,
    Money Fees,
    int Payments,
    PayoutFile[] Files
);

/// <summary>Where to download one file of a batch.</summary>
internal sealed record PayoutFile(PayoutFormat Format, int Part, string Path);

internal sealed record PayoutList(PayoutDocument[] Payouts);
