using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>All that a worker can do. The token says which campaign and which invite.</summary>
internal static class WorkRoutes
{
    public static void MapWork(this IEndpointRouteBuilder app)
    {
        var work = app.MapGroup("/v1/item").WithTags("Workers").RequireAuthorization(Policies.Participant);
        work.MapPost("", (OpenedLabelCampaign campaign) => NextAsync(campaign, _ => { }))
            .WithName("nextItem")
            .WithSummary("Get an item to label")
            .WithDescription(
                "A worker holds one item at a time, and gets that same one until they answer or its time is up."
            );
        work.MapPost("/answer", AnswerAsync)
            .WithName("answerItem")
            .WithSummary("Label or skip the item, and get the next")
            .WithDescription("A turn is paid once. A repeat changes nothing, and another label changes the answer.");
        work.MapPost("/correct", CorrectAsync)
            .WithName("correctAnswer")
            .WithSummary("Change a recent answer of your own, for no more pay")
            .WithDescription(
                $"That is possible until the close, or until {LabelLimits.TurnsToChange} further items have come."
            );

        // An image element cannot send a header, so the token is in the path, as it is in the page's.
        app.MapInviteLinks().MapGet("/images/{poolEvent:int}", Image);
    }

    private static Task<WorkDocument> AnswerAsync(OpenedLabelCampaign campaign, JsonBody<AnswerRequest> body)
    {
        var (turn, label, skip, confidence) = body.Read();
        AnswerEntry.CheckConfidence(confidence);
        if (skip == (label is not null))
        {
            throw new InputException("Give either 'label', or 'skip' as true.", "label");
        }

        int? answer = label is null ? null : campaign.Settings.RequireClass(label, "label");
        return NextAsync(campaign, rules => rules.Turns.EndTurn(campaign.Caller.Invite, turn, answer, confidence));
    }

    private static Task<WorkDocument> CorrectAsync(OpenedLabelCampaign campaign, JsonBody<ChangeRequest> body)
    {
        var (turn, label) = body.Read();
        int answer = campaign.Settings.RequireClass(label, "label");
        return NextAsync(campaign, rules => rules.Turns.Change(campaign.Caller.Invite, turn, answer));
    }

    /// <param name="first">What to do before, in the same commit.</param>
    private static async Task<WorkDocument> NextAsync(OpenedLabelCampaign campaign, Action<LabelCampaign> first)
    {
        var adviser = campaign.Live.Adviser;
        var advice = await adviser.LatestAsync();
        var view = await campaign.Live.DoAsync(rules =>
        {
            first(rules);
            return rules.Turns.NextItem(campaign.Caller.Invite, advice);
        });
        if (view.AwaitsAdvice && advice.IsTooOld(view.Totals))
        {
            // A fit is most often quick, and the worker then need not be told to wait for it.
            var renewed = await adviser.CurrentAsync(view.Totals, PoolDocument.LongestWaitForFit);
            view = await campaign.Live.DoAsync(rules => rules.Turns.NextItem(campaign.Caller.Invite, renewed));
        }

        adviser.RenewIfDue(view);
        var price = view.Tier.Price;
        return new WorkDocument(view.State, price, view.Answers, price.Times(view.Answers), HeldItemOf(campaign, view))
        {
            Last = LastAnswerOf(campaign, view),
        };
    }

    private static HeldItem? HeldItemOf(OpenedLabelCampaign campaign, WorkerView view)
    {
        if (view.Held is not var (item, since, poolEvent))
        {
            return null;
        }

        var (record, image) = Show(campaign, item, poolEvent);
        return new HeldItem(view.Turn, since + campaign.Settings.OfferTimeout, record, image);
    }

    private static LastAnswer? LastAnswerOf(OpenedLabelCampaign campaign, WorkerView view)
    {
        if (view.LastAnswer is not (int number, { Label: { } label } turn))
        {
            return null;
        }

        var (record, image) = Show(campaign, turn.Item, turn.Event);
        return new LastAnswer(number, campaign.Classes[label], record, image);
    }

    private static (Dictionary<string, string> Record, string? Image) Show(
        OpenedLabelCampaign campaign,
        int number,
        int poolEvent
    )
    {
        var item = campaign.Live.Loader.Item(number);
        return (
            item.ValuesOf(campaign.Settings.Pool.Show),
            item.ImageHash is null ? null : $"/sell/{campaign.Caller.Key}/images/{poolEvent}"
        );
    }

    private static IResult Image(OpenedLabelCampaign campaign, int poolEvent) =>
        ItemImage.Of(campaign.Store.Read(db => db.FindImage(campaign.Id, campaign.Caller.Invite, poolEvent)));
}
