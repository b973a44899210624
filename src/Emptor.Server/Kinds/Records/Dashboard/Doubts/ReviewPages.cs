using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>One page of a review.</summary>
/// <param name="Review">Its records, and the counts of all.</param>
/// <param name="Skip">How many more doubtful records come before them.</param>
internal sealed record ReviewListing(ReviewDocument Review, int Skip)
{
    public const int PageSize = 25;
}

/// <summary>Purchases that the operator is about to void.</summary>
/// <param name="Purchases">Those that can be voided.</param>
/// <param name="InPayouts">The number of others that were chosen.</param>
internal sealed record VoidSelection(IReadOnlyList<PurchaseRow> Purchases, int InPayouts);

/// <summary>
/// The purchased answers, the most doubtful first. A buyer may see them, and the operator act on them.
/// </summary>
internal static class ReviewPages
{
    public static void MapReviewPages(this IEndpointRouteBuilder app)
    {
        app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Reader).MapGet("/review", ShowAsync);
        app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator).MapPost("/review", ActAsync);
    }

    private static async Task<Page> ShowAsync(OpenedRecordCampaign campaign, int? skip, CancellationToken cancellation)
    {
        int skipped = Math.Clamp(skip ?? 0, 0, CampaignLimits.Participants);
        var review = await campaign.Live.Reviews.LatestAsync(cancellation);
        var document = ReviewDocument.Of(campaign, review, skipped, ReviewListing.PageSize);
        return Page.Of<ReviewPage>(campaign, new ReviewListing(document, skipped));
    }

    private static async Task<IResult> ActAsync(
        OpenedRecordCampaign campaign,
        Form form,
        int? skip,
        CancellationToken cancellation
    )
    {
        try
        {
            var action = CampaignJson.Parse<ReviewAction>(form.Text("action") ?? "", "action");
            int[] chosen = form.Has("flagged")
                ? await FlaggedAsync(campaign, action, cancellation)
                : form.WholeNumbers("purchase");
            if (chosen.Length == 0)
            {
                throw new InputException(
                    "Nothing was changed, because there was no record to change. Tick some first."
                );
            }

            if (action == ReviewAction.Void && !form.Has("confirmed"))
            {
                return AskToVoid(campaign, chosen);
            }

            await campaign.Live.ApplyAsync(action, chosen);
            return Results.Redirect($"{campaign.Path()}/review?skip={skip ?? 0}");
        }
        catch (Exception error) when (error is InputException or RefusalException { Refusal: Refusal.AlreadyPaid })
        {
            return await ShowAsync(campaign, skip, cancellation) with { Error = error.Message };
        }
    }

    /// <summary>The flagged purchases that an action would change, as many as one request may.</summary>
    private static async Task<int[]> FlaggedAsync(
        OpenedRecordCampaign campaign,
        ReviewAction action,
        CancellationToken cancellation
    )
    {
        var review = await campaign.Live.Reviews.LatestAsync(cancellation);
        int paidThrough = campaign.ReadTotals().PaidThrough;
        var flagged = review.MostDoubtfulFirst.Where(one => one.Doubt.IsFlagged);
        var changed = action switch
        {
            ReviewAction.Void => flagged.Where(one => one.Purchase > paidThrough),
            ReviewAction.LeaveOut => flagged.Where(one => !one.IsLeftOut),
            _ => flagged.Where(one => one.IsLeftOut),
        };
        return [.. changed.Select(one => one.Purchase).Take(RecordLimits.PurchasesAtOnce)];
    }

    /// <summary>
    /// The page names the purchases, so that what is confirmed is what was seen, whatever is bought meanwhile.
    /// </summary>
    private static Page AskToVoid(OpenedRecordCampaign campaign, int[] numbers)
    {
        Amendments.CheckCount(numbers.Length);
        var ordered = numbers.Distinct().Order().ToList();
        var purchases = campaign.Store.Read(db =>
            ordered.ConvertAll(number => db.RequirePurchase(campaign.Id, number))
        );
        purchases.RemoveAll(purchase => purchase.State == PurchaseState.Voided);
        int paidThrough = campaign.ReadTotals().PaidThrough;
        int inPayouts = purchases.RemoveAll(purchase => purchase.Number <= paidThrough);
        return purchases.Count > 0
            ? Page.Of<VoidSeveralPage>(campaign, new VoidSelection(purchases, inPayouts))
            : throw new InputException("Nothing was changed: those purchases are in a payout, or are void already.");
    }
}
