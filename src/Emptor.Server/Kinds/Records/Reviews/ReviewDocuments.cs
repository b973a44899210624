using System.Text.Json.Serialization;
using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>Some of a campaign's records, the most doubtful first.</summary>
/// <param name="LiesSeemCommon">Whether there is clear evidence of many false records.</param>
/// <param name="Records">The number of records that are held.</param>
/// <param name="Flagged">The number of those that are more likely false than true.</param>
/// <param name="LeftOut">The number of records that are left out of the model.</param>
/// <param name="Purchases">This page.</param>
internal sealed record ReviewDocument(
    bool LiesSeemCommon,
    int Records,
    int Flagged,
    int LeftOut,
    DoubtDocument[] Purchases
)
{
    /// <param name="campaign">The campaign, and who asks.</param>
    /// <param name="skip">How many of the most doubtful to pass over.</param>
    /// <param name="limit">The most to list.</param>
    public static ReviewDocument Of(OpenedRecordCampaign campaign, CampaignReview review, int skip, int limit)
    {
        var all = review.MostDoubtfulFirst;
        var describe = PurchaseDocument.For(campaign);
        var page = all.Skip(skip).Take(limit).ToList();
        var rows = campaign.Store.Read(db => page.ConvertAll(one => db.RequirePurchase(campaign.Id, one.Purchase)));

        // A record may have been erased since it was reviewed.
        var held = page.Zip(rows).Where(pair => pair.Second.Record is not null);
        return new ReviewDocument(
            review.LiesSeemCommon,
            Records: all.Count,
            Flagged: all.Count(one => one.Doubt.IsFlagged),
            LeftOut: all.Count(one => one.IsLeftOut),
            [.. held.Select(pair => DoubtDocument.Of(pair.First, describe(pair.Second)))]
        );
    }
}

/// <summary>A purchase, with the doubt about its record.</summary>
/// <param name="Doubt">From 0 to 1: roughly the chance that the record is false.</param>
/// <param name="Flagged">Whether that is above a half.</param>
/// <param name="Reasons">What speaks against it.</param>
/// <param name="Purchase">The purchase.</param>
/// <param name="CopyOf">The number of the purchase whose answers it repeats.</param>
internal sealed record DoubtDocument(
    double Doubt,
    bool Flagged,
    DoubtReason[] Reasons,
    PurchaseDocument Purchase,
    int? CopyOf = null
)
{
    private const int Decimals = 4;

    public static DoubtDocument Of(ReviewedPurchase reviewed, PurchaseDocument purchase)
    {
        var doubt = reviewed.Doubt;
        return new DoubtDocument(Rounded(doubt), doubt.IsFlagged, [.. doubt.Reasons], purchase, reviewed.CopyOf);
    }

    public static double Rounded(Doubt doubt) => Math.Round(doubt.Chance, Decimals);

    /// <summary>The reasons as one cell of a table.</summary>
    public static string Names(IEnumerable<DoubtReason> reasons) => string.Join(' ', reasons.Select(CampaignJson.Name));
}

/// <param name="Purchases">The numbers of up to 10,000 purchases.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PurchaseNumbers(int[] Purchases);
