using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>One page of the review.</summary>
/// <param name="Review">What was asked for.</param>
/// <param name="Skip">The number of items on the pages before.</param>
/// <param name="Found">The items on this one.</param>
/// <param name="Workers">All the workers.</param>
internal sealed record ItemListing(ItemReview Review, int Skip, ItemPage Found, WorkerDocument[] Workers)
{
    public const int PageSize = 20;

    /// <summary>The query of another page of the same review.</summary>
    public QueryString QueryAt(int skip) =>
        QueryString.Create(
            new Dictionary<string, string?>
            {
                ["class"] = Review.Class,
                ["worker"] = Review.Worker,
                ["item"] = Review.Item,
                ["skip"] = skip > 0 ? Phrase.Number(skip) : null,
            }.Where(part => !string.IsNullOrEmpty(part.Value))
        );

    /// <summary>What the operator calls the worker whom exports call by a name.</summary>
    public string NameOf(string worker) => Array.Find(Workers, one => one.Worker == worker)?.Seller ?? worker;
}

/// <summary>The review, each worker's page and the spot check. Every form is safe to post twice.</summary>
internal static class ItemPages
{
    public static void MapItemPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("/campaigns/{id}").RequireAuthorization(Policies.Operator);
        pages.MapGet("/items", ReviewAsync);
        pages.MapPost("/items", ChangeItemAsync);
        pages.MapGet("/workers/{invite:int}", WorkerAsync);
        pages.MapPost("/workers/{invite:int}", ChangeWorkerAsync);
        pages.MapGet("/spot-check", SpotCheckAsync);
        pages.MapPost("/spot-check", ChangeSpotCheckAsync);
    }

    public static string PathOfWorker(OpenedCampaign campaign, int invite) =>
        $"{campaign.Path()}/workers/{Phrase.Number(invite)}";

    private static ItemListing List(OpenedLabelCampaign campaign, PoolAdvice advice, ItemReview review, int skip) =>
        new(
            review,
            skip,
            review.PageIn(campaign, advice, skip, ItemListing.PageSize),
            WorkerDocument.AllOf(campaign, advice)
        );

    private static async Task<Page> ReviewAsync(OpenedLabelCampaign campaign, HttpContext context, int skip = 0)
    {
        var query = context.Request.Query;
        var review = new ItemReview(query["class"], query["worker"], query["item"]);
        var advice = await campaign.AdviceAsync(context.RequestAborted);
        return Page.Of<ItemReviewPage>(campaign, List(campaign, advice, review, skip));
    }

    private static Task<Page> ChangeItemAsync(
        OpenedLabelCampaign campaign,
        Form form,
        HttpContext context,
        int skip = 0
    )
    {
        string item = form.Text("item") ?? "";
        return ChangeAndShowAsync(
            async () =>
                form.Has("erase")
                    ? await campaign.EraseAsync(new PoolErasure(item), context.RequestAborted)
                    : await campaign.CorrectItemAsync(new TrueLabel(item, form.Text("label") ?? "")),
            () => ReviewAsync(campaign, context, skip)
        );
    }

    private static async Task<Page> WorkerAsync(
        OpenedLabelCampaign campaign,
        int invite,
        CancellationToken cancellation
    )
    {
        var advice = await campaign.AdviceAsync(cancellation);
        int place = Array.FindIndex(advice.Contents.Workers, worker => worker.Invite == invite);
        if (place < 0)
        {
            throw new RefusalException(
                Refusal.NotFound,
                "The campaign has no such worker, or they have had no item yet."
            );
        }

        var listing = List(campaign, advice, new ItemReview(Worker: advice.Contents.Workers[place].Name), skip: 0);
        return Page.Of<WorkerPage>(campaign, listing, listing.Workers[place]);
    }

    private static Task<Page> ChangeWorkerAsync(
        OpenedLabelCampaign campaign,
        int invite,
        Form form,
        CancellationToken cancellation
    ) =>
        ChangeAndShowAsync(
            () =>
                form.Has("erase")
                    ? campaign.EraseAsync(
                        invite > 0 ? new(Seller: form.Text("name")) : new(Worker: form.Text("name")),
                        cancellation
                    )
                    : campaign.ReinstateAsync(invite, form.Text("name") ?? "", cancellation),
            () => WorkerAsync(campaign, invite, cancellation)
        );

    private static async Task<Page> SpotCheckAsync(OpenedLabelCampaign campaign, CancellationToken cancellation)
    {
        var advice = await campaign.AdviceAsync(cancellation);
        return Page.Of<SpotCheckPage>(campaign, SpotCheckDocument.WithItems(campaign, advice, most: 1), advice);
    }

    private static Task<Page> ChangeSpotCheckAsync(
        OpenedLabelCampaign campaign,
        Form form,
        CancellationToken cancellation
    )
    {
        return ChangeAndShowAsync(ChangeAsync, () => SpotCheckAsync(campaign, cancellation));

        async Task<PoolChange> ChangeAsync()
        {
            if (form.Text("item") is not { } item)
            {
                await campaign.DrawAsync(form.Count("count") ?? 0, cancellation);
                return new PoolChange(true, "The items are drawn.");
            }

            string label = form.Text("label") ?? "";
            await campaign.CheckAsync([new TrueLabel(item, label)], cancellation);
            return new PoolChange(
                true,
                $"You gave {Phrase.Quote(item)} the label {Phrase.Quote(label)}. The review can change that."
            );
        }
    }

    private static async Task<Page> ChangeAndShowAsync(Func<Task<PoolChange>> change, Func<Task<Page>> show)
    {
        try
        {
            var done = await change();
            return await show() with { Notice = done.Detail };
        }
        catch (Exception error) when (error is InputException or RefusalException)
        {
            return await show() with { Error = error.Message };
        }
    }
}
