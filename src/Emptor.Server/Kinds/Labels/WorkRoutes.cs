using System.Text.Json.Serialization;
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
            .WithDescription("A turn is answered once. A repeat changes nothing, and earns nothing more.");

        // An image element cannot send a header, so the token is in the path, as it is in the page's.
        app.MapInviteLinks().MapGet("/images/{poolEvent:int}", Image);
    }

    private static Task<WorkDocument> AnswerAsync(OpenedLabelCampaign campaign, JsonBody<AnswerRequest> body)
    {
        var (turn, label, skip) = body.Read();
        if (skip == (label is not null))
        {
            throw new InputException("Give either 'label', or 'skip' as true.", "label");
        }

        int? answer = label is null ? null : campaign.Settings.RequireClass(label, "label");
        return NextAsync(campaign, rules => rules.Turns.EndTurn(campaign.Caller.Invite, turn, answer));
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
        adviser.RenewIfDue(view);

        var price = view.Price;
        return new WorkDocument(view.State, price, view.Answers, price.Times(view.Answers), Describe(campaign, view));
    }

    private static HeldItem? Describe(OpenedLabelCampaign campaign, WorkerView view)
    {
        if (view.Held is not var (number, since, poolEvent))
        {
            return null;
        }

        var item = campaign.Live.Loader.Item(number);
        var values = item.Values();
        return new HeldItem(
            view.Turn,
            since + campaign.Settings.OfferTimeout,
            campaign.Settings.Pool.Show.ToDictionary(column => column, column => values[column] ?? ""),
            item.ImageHash is null ? null : $"/sell/{campaign.Caller.Key}/images/{poolEvent}"
        );
    }

    private static IResult Image(OpenedLabelCampaign campaign, int poolEvent) =>
        campaign.Store.Read(db => db.FindImage(campaign.Id, campaign.Caller.Invite, poolEvent)) is { } image
            ? Results.Bytes(image, ItemEntry.MediaTypeOf(image))
            : Results.NotFound();
}

/// <summary>A worker as they stand.</summary>
/// <param name="State">Whether they have an item. After 'wait', ask again in a second or two.</param>
/// <param name="Price">The pay for each answer.</param>
/// <param name="Answers">The number of answers that they have given.</param>
/// <param name="Earned">The pay for all of those.</param>
/// <param name="Item">The item that they hold.</param>
internal sealed record WorkDocument(WorkState State, Money Price, int Answers, Money Earned, HeldItem? Item = null);

/// <summary>An item as a worker sees it.</summary>
/// <param name="Turn">The number of items that this worker has got. The answer names it.</param>
/// <param name="ExpiresAt">When it goes to someone else.</param>
/// <param name="Record">Its values by column.</param>
/// <param name="Image">The path of its image.</param>
internal sealed record HeldItem(int Turn, DateTime ExpiresAt, Dictionary<string, string> Record, string? Image = null);

/// <param name="Turn">The item's turn.</param>
/// <param name="Label">One of the classes.</param>
/// <param name="Skip">True to give the item back, for no pay.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AnswerRequest(int Turn, string? Label = null, bool Skip = false);
