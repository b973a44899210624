using System.Data.Common;
using System.Text;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>One item of a pool.</summary>
/// <param name="Name">The buyer's name for it.</param>
/// <param name="Record">Its values by column, as JSON.</param>
/// <param name="Known">Its class, if the buyer knows that.</param>
/// <param name="ImageHash">The hash of its image, if it has one.</param>
internal sealed record ItemRow(string Name, string Record, int? Known, string? ImageHash)
{
    /// <summary>No item's own name has a control character.</summary>
    private const char MarkOfErased = '\u0001';

    public bool IsErased => Name[0] == MarkOfErased;

    /// <summary>What is left of an item. Its name is free again, and differs from every other.</summary>
    public static ItemRow Erased(int number) =>
        new($"{MarkOfErased}{Phrase.Number(number)}", "{}", Known: null, ImageHash: null);

    public Dictionary<string, string?> Values() => CampaignJson.Read<Dictionary<string, string?>>(Record);

    /// <summary>Some of its values, with a blank for one that is missing.</summary>
    public Dictionary<string, string> ValuesOf(IEnumerable<string> columns)
    {
        var values = Values();
        return columns.ToDictionary(column => column, column => values.GetValueOrDefault(column) ?? "");
    }
}

/// <summary>The items of a pool, which are numbered from 0 and change only by being erased, and their images.</summary>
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

    /// <summary>The number of each of some items that the pool has.</summary>
    public static Dictionary<string, int> NumbersOfItems(this Session db, string campaign, IEnumerable<string> names) =>
        db.QueryByKeys(
                $$"""
                SELECT name, number FROM items{{db.IndexedBy("items_by_name")}}
                WHERE campaign = $1 AND name IN ({keys})
                """,
                row => (row.GetString(0), row.GetInt32(1)),
                campaign,
                names.Distinct().Where(name => !name.Any(char.IsControl))
            )
            .ToDictionary();

    public static int CountItems(this Session db, string campaign) =>
        (int)db.Query("SELECT count(*) FROM items WHERE campaign = $1", row => row.GetInt64(0), campaign).Single();

    /// <summary>The first few items that have not been erased, each with its image.</summary>
    public static IEnumerable<(ItemRow Row, byte[]? Image)> FirstItems(this Session db, string campaign, int count)
    {
        const string Sql = $"SELECT {Columns}, number FROM items WHERE campaign = $1 ORDER BY number LIMIT $2";
        var items = db.Query(Sql, row => (Row: Read(row), Number: row.GetInt32(4)), campaign, CampaignLimits.PageSize);
        return
        [
            .. items
                .Where(item => !item.Row.IsErased)
                .Take(count)
                .Select(item => (item.Row, db.FindImage(campaign, item.Number))),
        ];
    }

    /// <summary>
    /// Overwrites an item at much the same size, so that SQLite moves no row and leaves no copy behind.
    /// </summary>
    public static void EraseItem(this Session db, string campaign, int number)
    {
        const string Select = "SELECT record FROM items WHERE campaign = $1 AND number = $2";
        string record = db.Query(Select, row => row.GetString(0), campaign, number).Single();
        var erased = ItemRow.Erased(number);
        db.Run(
            "UPDATE items SET name = $3, record = $4, known = NULL, "
                + "image_hash = NULL WHERE campaign = $1 AND number = $2",
            campaign,
            number,
            erased.Name,
            erased.Record.PadRight(Encoding.UTF8.GetByteCount(record))
        );
        if (db.FindImage(campaign, number) is { } image)
        {
            db.Run(
                "UPDATE images SET body = $3 WHERE campaign = $1 AND item = $2",
                campaign,
                number,
                new byte[image.Length]
            );
        }
    }

    /// <summary>An item's image. That of an erased item is all zeros.</summary>
    public static byte[]? FindImage(this Session db, string campaign, int item)
    {
        const string Sql = "SELECT body FROM images WHERE campaign = $1 AND item = $2";
        return db.Query(Sql, row => row.GetFieldValue<byte[]>(0), campaign, item).SingleOrDefault();
    }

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
