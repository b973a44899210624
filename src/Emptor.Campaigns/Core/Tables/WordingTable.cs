namespace Emptor.Campaigns;

/// <summary>The corrections of what a campaign's participants read. None is ever changed or removed.</summary>
internal static class WordingTable
{
    public static void AddWording(this Session db, string campaign, CampaignWording wording)
    {
        db.Run("INSERT INTO wordings VALUES ($1, $2, $3)", campaign, wording.Number, CampaignJson.Write(wording));
        db.Run("UPDATE campaigns SET name = $2 WHERE id = $1", campaign, Phrase.Printable(wording.Name));
    }

    public static CampaignWording? FindWording(this Session db, string campaign, int number)
    {
        const string Sql = "SELECT body FROM wordings WHERE campaign = $1 AND number = $2";
        var wordings = db.Query(Sql, row => CampaignJson.Read<CampaignWording>(row.GetString(0)), campaign, number);
        return wordings.SingleOrDefault();
    }
}
