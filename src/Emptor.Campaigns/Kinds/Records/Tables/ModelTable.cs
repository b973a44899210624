namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The published models, which offers price by.</summary>
internal static class ModelTable
{
    public static void AddModel(this Session db, string campaign, int number, string body) =>
        db.Run("INSERT INTO models VALUES ($1, $2, $3)", campaign, number, body);

    public static StoredModel? FindModel(this Session db, string campaign, int number)
    {
        const string Sql = "SELECT body FROM models WHERE campaign = $1 AND number = $2";
        var models = db.Query(Sql, row => CampaignJson.Read<StoredModel>(row.GetString(0)), campaign, number);
        return models.SingleOrDefault();
    }

    /// <summary>The first few of the models below a number that no open offer needs.</summary>
    public static List<int> UnneededModels(this Session db, string campaign, int below, int limit) =>
        db.Query(
            $"""
            SELECT number FROM models WHERE campaign = $1 AND number < $2 AND number NOT IN (
                SELECT model FROM offers{db.IndexedBy("open_offers")} WHERE campaign = $1 AND {OfferTable.IsOpen}
            )
            ORDER BY number LIMIT $3
            """,
            row => row.GetInt32(0),
            campaign,
            below,
            limit
        );

    public static bool HasModelBelow(this Session db, string campaign, int number) =>
        db.HasRows("SELECT 1 FROM models WHERE campaign = $1 AND number < $2 LIMIT 1", campaign, number);

    public static void DropModel(this Session db, string campaign, int number) =>
        db.Run("DELETE FROM models WHERE campaign = $1 AND number = $2", campaign, number);
}
