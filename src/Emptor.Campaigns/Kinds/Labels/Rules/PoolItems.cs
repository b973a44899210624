namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Fills a label campaign's pool, at any time before the close.</summary>
internal sealed class PoolItems(LabelCampaign campaign)
{
    /// <summary>Adds all or none. An item that is there already is passed over, so this is safe to repeat.</summary>
    /// <returns>The number of new items.</returns>
    public int Add(IReadOnlyList<CheckedItem> items)
    {
        campaign.RefuseIfClosed();
        var stored = campaign.Db.FindItems(campaign.Id, items.Select(item => item.Name).Distinct());
        var rowByName = stored.ToDictionary(row => row.Name);
        List<(ItemRow Row, byte[]? Image)> added = [];
        foreach (var item in items)
        {
            var row = new ItemRow(
                item.Name,
                item.Record,
                item.Known,
                item.Image is null ? null : Sha256.Hex(item.Image)
            );
            if (rowByName.TryAdd(item.Name, row))
            {
                added.Add((row, item.Image));
            }
            else if (rowByName[item.Name] != row)
            {
                throw new InputException(
                    $"The pool has another item named {Phrase.Quote(item.Name)}: its values, its image or its known "
                        + "label differ. An item cannot change once it is added. If this is a new item, rename it."
                );
            }
        }

        int first = campaign.Totals.Items;
        if (first + added.Count > LabelLimits.Items)
        {
            throw new InputException($"A campaign's pool may have {Phrase.Count(LabelLimits.Items)} items.");
        }

        foreach (var (place, (row, image)) in added.Index())
        {
            campaign.Db.AddItem(campaign.Id, first + place, row, image);
        }

        if (added.Count > 0)
        {
            campaign.Append(new ItemsAdded(added.Count));
        }

        return added.Count;
    }
}
