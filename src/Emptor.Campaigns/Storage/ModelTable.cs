using Emptor.Campaigns.Offers;

namespace Emptor.Campaigns.Storage;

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

    /// <summary>Deletes the models below a number, except those that an open offer needs.</summary>
    /// <returns>Whether all of them are gone.</returns>
    public static bool DropModels(this Session db, string campaign, int below)
    {
        db.Run(
            $"""
            DELETE FROM models WHERE campaign = $1 AND number < $2 AND number NOT IN (
                SELECT model FROM offers{db.IndexedBy("open_offers")} WHERE campaign = $1 AND {OfferTable.IsOpen}
            )
            """,
            campaign,
            below
        );
        return !db.HasRows("SELECT 1 FROM models WHERE campaign = $1 AND number < $2 LIMIT 1", campaign, below);
    }
}
