using System.Text.Json.Serialization;
using Emptor.Campaigns.Kinds.Labels;

namespace Emptor.Server.Kinds.Labels;

/// <param name="Items">Up to 2,000 items.</param>
/// <param name="SkipCopies">True to pass over each whose values and image are those of an item in the pool.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record ItemList(ItemEntry[] Items, bool? SkipCopies = null);

/// <param name="Added">The number of items that were new.</param>
/// <param name="Items">The number that the pool has now.</param>
internal sealed record AddedItems(int Added, int Items)
{
    public string Describe() => $"Added {Phrase.Count(Added, "item")}. The pool has {Phrase.Count(Items)}.";
}

/// <param name="Answers">Up to 10,000 answers, and at most one of each worker for each item.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AnswerList(AnswerEntry[] Answers);

/// <summary>
/// Checks a request's items or answers, and stores all or none. The API and the dashboard both use it.
/// </summary>
internal static class PoolRequests
{
    /// <summary>Adds to the pool of a draft, or else of a campaign.</summary>
    /// <param name="registry">The campaigns.</param>
    /// <param name="id">The draft or the campaign.</param>
    /// <param name="settings">Its settings.</param>
    /// <param name="request">The items.</param>
    public static async Task<AddedItems> AddItemsAsync(
        CampaignRegistry registry,
        string id,
        LabelSettings settings,
        ItemList request
    )
    {
        var items = CheckEach(request.Items, "items", LabelLimits.ItemsAtOnce, entry =>
            CheckedItem.Of(entry, settings)
        );
        if (request.SkipCopies == true)
        {
            items = WithoutCopies(items, registry.Store, id);
        }

        if (registry.Store.Write(db => PoolItems.AddToDraft(db, id, items)) is var (added, inAll))
        {
            return new AddedItems(added, inAll);
        }

        return await ((LiveLabelCampaign)registry.Find(id)).DoAsync(rules => new AddedItems(
            rules.Items.Add(items),
            rules.Totals.Items - rules.Totals.ErasedItems
        ));
    }

    public static Task<ImportedAnswers> ImportAsync(LiveLabelCampaign campaign, AnswerList request)
    {
        HashSet<(string Worker, string Item)> seen = [];
        var answers = CheckEach(request.Answers, "answers", LabelLimits.AnswersAtOnce, entry =>
            seen.Add((LoadedWorker.NameOfImported(entry.Worker.Trim()), entry.Item.Trim()))
                ? (entry, entry.Check(campaign.Settings))
                : throw new InputException("Its worker answers that item twice. Remove one.")
        );
        return campaign.DoAsync(rules => rules.Imports.Add(answers));
    }

    /// <exception cref="InputException">
    /// There are none or too many, or one does not fit. Its place is the setting.
    /// </exception>
    public static TChecked[] CheckEach<TEntry, TChecked>(
        TEntry[] entries,
        string field,
        int most,
        Func<TEntry, TChecked> check
    )
    {
        if (entries.Length == 0 || entries.Length > most)
        {
            throw new InputException($"'{field}' must list from 1 to {Phrase.Count(most)} {field}.", field);
        }

        return [.. entries.Select(Check)];

        TChecked Check(TEntry entry, int index)
        {
            try
            {
                return check(entry ?? throw new InputException("It is null."));
            }
            catch (InputException error)
            {
                throw new InputException($"'{field}[{index}]' does not fit. {error.Message}", $"{field}[{index}]");
            }
        }
    }

    private static CheckedItem[] WithoutCopies(CheckedItem[] items, Store store, string id)
    {
        HashSet<(string Record, string? ImageHash)> fresh = [.. items.Select(item => (item.Record, item.ImageHash))];
        var stored = store.EachItem(id, first: 0, end: store.Read(db => db.CountItems(id)));
        fresh.ExceptWith(stored.Select(item => (item.Record, item.ImageHash)));
        return Array.FindAll(items, item => fresh.Remove((item.Record, item.ImageHash)));
    }
}
