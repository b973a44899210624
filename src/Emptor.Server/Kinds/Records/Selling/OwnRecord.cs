using Emptor.Campaigns.Kinds.Records;
using Microsoft.Extensions.Logging;

namespace Emptor.Server.Kinds.Records;

/// <summary>What a seller sold, as they get it back.</summary>
/// <param name="Purchase">The purchase's number.</param>
/// <param name="Record">From column name to value.</param>
/// <param name="Cost">The least that they asked for, rounded up to the price step.</param>
/// <param name="Wording">The number of the wording that they read.</param>
/// <param name="Consent">Its consent text.</param>
internal sealed record OwnRecord(
    int Purchase,
    Dictionary<string, string?> Record,
    Money Cost,
    int Wording,
    string Consent
)
{
    /// <exception cref="RefusalException">There is none, or this token may not see it.</exception>
    public static OwnRecord Read(OpenedRecordCampaign campaign) =>
        Of(campaign, RequirePurchase(campaign))
        ?? throw new RefusalException(Refusal.NotFound, "The record has been erased.");

    /// <summary>Null if the record has been erased.</summary>
    public static OwnRecord? Of(OpenedRecordCampaign campaign, PurchaseRow purchase)
    {
        if (purchase.Record is not { } stored)
        {
            return null;
        }

        var record = campaign.Settings.Schema.Encoder.Columns.Zip(stored.Cells).ToDictionary();
        string consent = campaign.Live.WordingOf(purchase.Wording).Consent;
        return new OwnRecord(purchase.Number, record, purchase.Cost, purchase.Wording, consent);
    }

    /// <summary>Erases the record. A repeat does no work, so a seller cannot keep the server refitting.</summary>
    public static async Task<InviteDocument> WithdrawAsync(OpenedRecordCampaign campaign, ILogger<OwnRecord> log)
    {
        var purchase = RequirePurchase(campaign);
        try
        {
            if (purchase.State == PurchaseState.Held)
            {
                await campaign.Live.EraseAsync(purchase.Number, voids: false, bySeller: true);
            }
        }
        catch (StoreException failure) when (failure.Advice is not null)
        {
            // The record is erased. What is left to tidy is done in the background, and is the operator's to know.
            log.Failure("a withdrawal", failure);
        }

        return await ParticipantRoutes.ReadInviteAsync(campaign);
    }

    public static PurchaseRow? FindPurchase(OpenedRecordCampaign campaign) =>
        campaign.Store.Read(db =>
            db.FindOffer(campaign.Id, campaign.Caller.Invite)?.Purchase is { } number
                ? db.FindPurchase(campaign.Id, number)
                : null
        );

    public void WriteCsv(TextWriter output) =>
        CsvOutput.Write(
            output,
            [.. Record.Keys],
            [
                [.. Record.Values.Select(value => value ?? "")],
            ]
        );

    private static PurchaseRow RequirePurchase(OpenedRecordCampaign campaign)
    {
        var purchase = FindPurchase(campaign)
            ?? throw new RefusalException(Refusal.NotFound, "This invite has sold no record.");
        if (campaign.Caller.HasSharedToken)
        {
            throw new RefusalException(
                Refusal.Forbidden,
                "This link came from one that anyone with your id can open. "
                    + "Use the link with which you sold, or ask the operator for one of your own."
            );
        }

        return purchase;
    }
}
