using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Files.Output;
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
        payouts.MapGet("/{payout:int}", Get).WithName("getPayout").WithSummary("One batch");
        payouts
            .MapGet("/{payout:int}/file", File)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getPayoutFile")
            .WithSummary("A batch as a file")
            .WithDescription(
                "The format is csv, prolific or paypal. "
                    + "PayPal's files hold 5,000 rows each, and are numbered by part."
            );
    }

    public static PayoutDocument[] Payouts(this OpenedCampaign campaign)
    {
        var payouts = campaign.Store.Read(db => db.Payouts(campaign.Id));
        return [.. payouts.Select(payout => Describe(campaign, payout))];
    }

    private static async Task<PayoutDocument> CreateAsync(
        OpenedCampaign campaign,
        [FromHeader(Name = KeyHeader)] string? key
    )
    {
        string? idempotencyKey = key is null ? null : ParseKey(key);
        var payout = await campaign.Live.DoAsync(c => c.PayOut(idempotencyKey));
        return Describe(campaign, payout);
    }

    private static string ParseKey(string header)
    {
        // The standard puts the key in quotes, and many clients do not.
        string key = header is ['"', .. var inside, '"'] ? inside : header;
        const int longest = CampaignLimits.IdempotencyKeyLength;
        if (key.Length is 0 or > longest || key.Any(char.IsControl))
        {
            throw new InputException($"'{KeyHeader}' must have 1 to {longest} characters.", KeyHeader);
        }

        return key;
    }

    private static PayoutDocument Get(OpenedCampaign campaign, int payout) =>
        Describe(campaign, Find(campaign, payout));

    private static PayoutRow Find(OpenedCampaign campaign, int number) =>
        campaign.Store.Read(db => db.FindPayout(campaign.Id, number))
        ?? throw new RefusalException(Refusal.NotFound, $"The campaign has no payout {number}.");

    private static PayoutDocument Describe(OpenedCampaign campaign, PayoutRow payout)
    {
        int payments = campaign.Store.Read(db => db.CountPayments(campaign.Id, payout));
        string currency = campaign.Settings.Currency.Code;
        string path = $"/v1/campaigns/{campaign.Id}/payouts/{payout.Number}/file";

        List<PayoutFile> files = [];
        foreach (var format in Enum.GetValues<PayoutFormat>().Where(format => PayoutCsv.Takes(format, currency)))
        {
            for (int part = 1; part <= PayoutCsv.Parts(format, payments); part++)
            {
                files.Add(new PayoutFile(format, part, $"{path}?format={CampaignJson.Name(format)}&part={part}"));
            }
        }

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
        var batch = Find(campaign, payout);
        var kind = CampaignJson.Parse<PayoutFormat>(format, nameof(format));
        string currency = campaign.Settings.Currency.Code;
        PayoutCsv.Check(kind, currency);

        var payments = Payments(campaign, batch);
        int parts = PayoutCsv.Parts(kind, payments.Count);
        if (part < 1 || part > parts)
        {
            throw new RefusalException(Refusal.NotFound, $"That file has {Wording.Count(parts, "part")}.");
        }

        string fileName = PayoutCsv.FileName(campaign.Id, payout, currency, kind, part);
        string title = campaign.Settings.File.Name;
        return Download.Text(fileName, Download.Csv, output => PayoutCsv.Write(output, kind, part, payments, title));
    }

    private static List<PaymentLine> Payments(OpenedCampaign campaign, PayoutRow batch)
    {
        var currency = campaign.Settings.Currency;
        var items = campaign.Store.Read(db => db.PayoutItems(campaign.Id, batch));
        return items.ConvertAll(item => new PaymentLine(
            item.Seller,
            currency.Plain(item.Price),
            currency.Plain(item.Fee),
            currency.Code,
            $"{campaign.Id}-{item.Purchase}"
        ));
    }
}
