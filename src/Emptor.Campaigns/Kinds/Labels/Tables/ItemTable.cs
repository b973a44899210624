using System.Data.Common;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>One item of a pool.</summary>
/// <param name="Name">The buyer's name for it.</param>
/// <param name="Record">Its values by column, as JSON.</param>
/// <param name="Known">Its class, if the buyer knows that.</param>
/// <param name="ImageHash">The hash of its image, if it has one.</param>
internal sealed record ItemRow(string Name, string Record, int? Known, string? ImageHash)
{
    public Dictionary<string, string?> Values() => CampaignJson.Read<Dictionary<string, string?>>(Record);
}

/// <summary>The items of a pool, which are numbered from 0 and never change, and their images.</summary>
internal static class ItemTable
{
    private const string Columns = "name, record, known, image_hash";

    public static void AddItem(this Session db, string campaign, int number, ItemRow item, byte[]? image)
    {
        const string Sql = "INSERT INTO items VALUES ($1, $2, $3, $4, $5, $6)";
        db.Run(Sql, campaign, number, item.Name, item.Record, item.Known, item.ImageHash);
        if (image is not null)
        {
            db.Run("INSERT INTO images VALUES ($1, $2, $3)", campaign, number, image);
        }
    }

    public static List<ItemRow> FindItems(this Session db, string campaign, IEnumerable<string> names) =>
        db.QueryByKeys(
            $$"""
            SELECT {{Columns}} FROM items{{db.IndexedBy("items_by_name")}}
            WHERE campaign = $1 AND name IN ({keys})
            """,
            Read,
            campaign,
            names
        );

    /// <summary>The items from one number up to, but not including, another.</summary>
    public static IEnumerable<ItemRow> EachItem(this Store store, string campaign, int first, int end)
    {
        const string Sql =
            $"SELECT {Columns} FROM items WHERE campaign = $1 AND number >= $2 AND number < $3 ORDER BY number";
        for (int start = first; start < end; start += CampaignLimits.PageSize)
        {
            int pageEnd = Math.Min(end, start + CampaignLimits.PageSize);
            foreach (var item in store.Read(db => db.Query(Sql, Read, campaign, start, pageEnd)))
            {
                yield return item;
            }
        }
    }

    /// <summary>The image of the item that an invite got by one of the pool's events.</summary>
    public static byte[]? FindImage(this Session db, string campaign, int invite, int poolEvent)
    {
        const string Sql = """
            SELECT i.body FROM pool_events e
            JOIN images i ON i.campaign = e.campaign AND i.item = e.item
            WHERE e.campaign = $1 AND e.invite = $2 AND e.number = $3
            """;
        return db.Query(Sql, row => row.GetFieldValue<byte[]>(0), campaign, invite, poolEvent).SingleOrDefault();
    }

    private static ItemRow Read(DbDataReader row) =>
        new(row.GetString(0), row.GetString(1), row.NumberOrNull(2), row.TextOrNull(3));
}
