using Microsoft.AspNetCore.Mvc;

namespace Emptor.Server;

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
            .WithDescription(
                $"A repeated {KeyHeader} gets its first batch again. No purchase is ever in two batches. "
                    + "The answer names any other batch that is still to be fetched."
            );
        payouts
            .MapGet("", (OpenedCampaign campaign) => new PayoutList(campaign.Payouts()))
            .WithName("listPayouts")
            .WithSummary("List the batches, the oldest first");
        payouts
            .MapGet("/{payout:int}", (OpenedCampaign campaign, int payout) => campaign.Payout(payout))
            .WithName("getPayout")
            .WithSummary("One batch");
        payouts
            .MapGet("/{payout:int}/file", FileAsync)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getPayoutFile")
            .WithSummary("A batch as a file")
            .WithDescription(
                "The format is csv, prolific or paypal. Files are numbered by part. PayPal's hold 5,000 rows each. "
                    + "With split, Prolific's hold the 200 that it takes at once, and without it there is one. "
                    + "The batch records the fetch: with confirm as incomplete, until the client confirms it. "
                    + "With claim, a batch of which any file has been fetched is refused."
            );
        payouts
            .MapPost("/{payout:int}/confirm", ConfirmAsync)
            .WithName("confirmPayoutFiles")
            .WithSummary("Confirm that the files which were fetched in a format are saved");
    }

    private static async Task<PayoutDocument> CreateAsync(
        OpenedCampaign campaign,
        [FromHeader(Name = KeyHeader)] string? key
    )
    {
        string? idempotencyKey = key is null ? null : ParseKey(key);
        var payout = await campaign.Live.DoAsync(c => c.Payouts.PayOut(idempotencyKey));
        var others = campaign.Payouts().Where(other => other.Id != payout.Number && other.AwaitsFetching());
        return campaign.Payout(payout.Number) with { OtherUnfetched = [.. others.Select(other => other.Id)] };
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

    private static async Task<Download> FileAsync(
        OpenedCampaign campaign,
        int payout,
        string format = "csv",
        int part = 1,
        bool split = false,
        bool confirm = false,
        bool claim = false
    )
    {
        var batch = campaign.RequirePayout(payout);
        var kind = CampaignJson.Parse<PayoutFormat>(format, nameof(format));
        string currency = campaign.Settings.Currency.Code;
        PayoutCsv.Check(kind, currency);

        // Programs written for release 1.0.0 fetch one file for Prolific, and would leave the other parts unpaid.
        int payments = campaign.CountLines(batch, kind);
        int parts = kind == PayoutFormat.Prolific && !split ? 1 : PayoutCsv.Parts(kind, payments);
        if (part < 1 || part > parts)
        {
            throw new RefusalException(Refusal.NotFound, $"That file has {Phrase.Count(parts, "part")}.");
        }

        // Recorded first, so that no batch that may have been paid is ever called unfetched.
        int fetchedPart = parts == 1 ? FetchRow.AllParts : part;
        await campaign.Live.ChangeAsync(c =>
            c.Payouts.RecordFetch(
                new FetchRow(payout, format, fetchedPart, c.EventTime, IsConfirmed: !confirm),
                mustBeFirst: claim
            )
        );

        // Only the fetch has fixed the payees, so the batch is read again.
        var items = campaign.Items(campaign.RequirePayout(payout)).In(kind);
        var itemsOfFile = parts == 1 ? items : PayoutCsv.Part(items, kind, part);
        var rows = itemsOfFile.StillInBatch().Select(campaign.ToLine);
        string fileName = PayoutCsv.FileName(campaign.Id, payout, currency, kind, part, parts);
        string title = campaign.CurrentWording.Name;
        bool hasBasePay = campaign.Settings.HasBasePay;
        return Download.Text(fileName, Download.Csv, output => PayoutCsv.Write(output, kind, rows, title, hasBasePay));
    }

    private static async Task<PayoutDocument> ConfirmAsync(OpenedCampaign campaign, int payout, string format = "csv")
    {
        var kind = CampaignJson.Parse<PayoutFormat>(format, nameof(format));
        await campaign.Live.ChangeAsync(c => c.Db.ConfirmFetches(c.Id, payout, CampaignJson.Name(kind)));
        return campaign.Payout(payout);
    }
}
