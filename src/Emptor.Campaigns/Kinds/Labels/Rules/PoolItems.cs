namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Fills the pool of a draft, or of a label campaign at any time before the close.</summary>
internal sealed class PoolItems(LabelCampaign campaign)
{
    /// <summary>The field that a refusal names if another item has the name.</summary>
    public const string NameField = "item";

    /// <inheritdoc cref="Store" />
    public int Add(IReadOnlyList<CheckedItem> items)
    {
        campaign.RefuseIfClosed();
        int added = Store(campaign.Db, campaign.Id, campaign.Totals.Items, items);
        if (added > 0)
        {
            campaign.Append(new ItemsAdded(added));
        }

        return added;
    }

    /// <returns>The numbers of new items and of all, or null if there is no such draft, or no longer.</returns>
    public static (int Added, int Items)? AddToDraft(Session db, string draft, IReadOnlyList<CheckedItem> items)
    {
        if (!db.LockDraft(draft))
        {
            return null;
        }

        int first = db.CountItems(draft);
        int added = Store(db, draft, first, items);
        return (added, first + added);
    }

    /// <summary>Adds all or none. An item that is there already is passed over, so this is safe to repeat.</summary>
    /// <returns>The number of new items.</returns>
    private static int Store(Session db, string campaign, int first, IReadOnlyList<CheckedItem> items)
    {
        var stored = db.FindItems(campaign, items.Select(item => item.Name).Distinct());
        var rowByName = stored.ToDictionary(row => row.Name);
        List<(ItemRow Row, byte[]? Image)> added = [];
        foreach (var item in items)
        {
            var row = new ItemRow(item.Name, item.Record, item.Known, item.ImageHash);
            if (rowByName.TryAdd(item.Name, row))
            {
                added.Add((row, item.Image));
            }
            else if (rowByName[item.Name] != row)
            {
                throw new InputException(
                    $"The pool has another item named {Phrase.Quote(item.Name)}: its values, its image or its known "
                        + "label differ. To change an item, erase it first. If this is a new item, rename it.",
                    NameField
                );
            }
        }

        if (first + added.Count > LabelLimits.Items)
        {
            throw new InputException($"A campaign's pool may have {Phrase.Count(LabelLimits.Items)} items.");
        }

        foreach (var (place, (row, image)) in added.Index())
        {
            db.AddItem(campaign, first + place, row, image);
        }

        return added.Count;
    }
}
