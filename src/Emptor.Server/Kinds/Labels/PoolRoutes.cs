using System.Globalization;
using System.Text.Json.Serialization;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Files.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <summary>A label campaign's items, and what its answers say of them.</summary>
internal static class PoolRoutes
{
    public static void MapPools(this IEndpointRouteBuilder app)
    {
        var pools = app.MapGroup("/v1/campaigns/{id}").WithTags("Labels");
        pools
            .MapPost("/items", AddItemsAsync)
            .RequireAuthorization(Policies.Operator)
            .WithMetadata(BodyLimit.Large)
            .WithName("addItems")
            .WithSummary("Add items to the pool")
            .WithDescription("All are added or none. One that is there already is passed over.");

        var reading = pools.MapGroup("").RequireAuthorization(Policies.Reader);
        reading
            .MapGet("/pool", async (OpenedLabelCampaign campaign) =>
                await PoolDocument.ReadAsync(campaign, campaign.ReadTotals())
            )
            .WithName("getPool")
            .WithSummary("The settled items, the model's guess of the accuracy, and the workers");
        reading
            .MapGet("/labels", LabelsAsync)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getLabels")
            .WithSummary("Each item's label, with the probability of each class and whether it is settled");
        reading
            .MapGet("/answers", Answers)
            .Produces<Stream>(contentType: "text/csv")
            .WithName("getAnswers")
            .WithSummary("Each answer, as 'emptor labels infer' reads them");
    }

    private static async Task<AddedItems> AddItemsAsync(OpenedLabelCampaign campaign, JsonBody<ItemList> body)
    {
        var entries = body.Read().Items;
        if (entries.Length is 0 or > LabelLimits.ItemsAtOnce)
        {
            throw new InputException(
                $"'items' must list from 1 to {Phrase.Count(LabelLimits.ItemsAtOnce)} items.",
                "items"
            );
        }

        CheckedItem[] items = [.. entries.Select(Check)];
        return await campaign.Live.DoAsync(rules => new AddedItems(rules.Items.Add(items), rules.Totals.Items));

        CheckedItem Check(ItemEntry? entry, int index)
        {
            try
            {
                return CheckedItem.Of(entry ?? new ItemEntry(""), campaign.Settings);
            }
            catch (InputException error)
            {
                throw new InputException($"'items[{index}]' does not fit. {error.Message}", $"items[{index}]");
            }
        }
    }

    private static async Task<Download> LabelsAsync(OpenedLabelCampaign campaign, CancellationToken cancellation)
    {
        var advice = await campaign.Live.Adviser.CurrentAsync(cancellation);
        var classes = campaign.Settings.Schema.Target.Classes;
        return Download.Text($"{campaign.Id}-labels.csv", Download.Csv, output =>
            LabelCsv.WriteLabels(output, classes, advice.Inference?.EachLabel ?? [], item =>
                advice.Plan?.IsSettled(item) == true
            )
        );
    }

    private static Download Answers(OpenedLabelCampaign campaign)
    {
        var events = campaign.Store.EachPoolEvent(campaign.Id, after: 0, campaign.ReadTotals().PoolEvents());
        return Download.Text($"{campaign.Id}-answers.csv", Download.Csv, output =>
            CsvOutput.Write(output, ["item", "worker", "label", "price", "seconds"], AnswerRows(campaign, events))
        );
    }

    private static IEnumerable<string[]> AnswerRows(OpenedLabelCampaign campaign, IEnumerable<PoolEvent> events)
    {
        var settings = campaign.Settings;
        OrderedDictionary<int, DateTime> lastEventByInvite = [];
        foreach (var happened in events)
        {
            if (happened.Label is { } label)
            {
                var taken = happened.Time - lastEventByInvite[happened.Invite];
                yield return
                [
                    campaign.Live.Loader.Item(happened.Item).Name,
                    PoolWorker.NameOf(lastEventByInvite.IndexOf(happened.Invite) + 1),
                    settings.Schema.Target.Classes[label],
                    settings.Currency.Plain(happened.Price ?? settings.Price),
                    taken.TotalSeconds.ToString("0.0", CultureInfo.InvariantCulture),
                ];
            }

            lastEventByInvite[happened.Invite] = happened.Time;
        }
    }
}

/// <param name="Items">Up to 2,000 items.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ItemList(ItemEntry[] Items);

/// <param name="Added">The number of items that were new.</param>
/// <param name="Items">The number that the pool has now.</param>
internal sealed record AddedItems(int Added, int Items);
