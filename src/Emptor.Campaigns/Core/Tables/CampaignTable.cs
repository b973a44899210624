using System.Data.Common;

namespace Emptor.Campaigns;

/// <summary>A line in the list of campaigns.</summary>
internal sealed record CampaignSummary(string Id, DateTime Created, string Name, string Currency, Snapshot Snapshot);

/// <summary>What never changes about a campaign, besides its file.</summary>
internal sealed record CampaignRow(string Id, DateTime Created, DrawSecret Secret)
{
    /// <summary>
    /// Whether the journal numbers invites in the order of the invitation list, as release 1.0.0 did. Otherwise it
    /// numbers them in the order of their offers, which says nothing of the list.
    /// </summary>
    public bool JournalFollowsList { get; init; }

    /// <summary>If it has only play money: the id of the draft or campaign that it shows.</summary>
    public string? PreviewOf { get; init; }
}

/// <summary>Campaigns and their snapshots.</summary>
internal static class CampaignTable
{
    private const string IsNoPreview = "id NOT IN (SELECT campaign FROM previews)";

    public static void AddCampaign(this Session db, CampaignSummary campaign, string secret, string file)
    {
        db.Run(
            "INSERT INTO campaigns (id, created, name, currency, secret, file) VALUES ($1, $2, $3, $4, $5, $6)",
            campaign.Id,
            campaign.Created.Milliseconds(),
            Phrase.Printable(campaign.Name),
            campaign.Currency,
            secret,
            file
        );
        db.Run("INSERT INTO snapshots VALUES ($1, NULL, $2)", campaign.Id, CampaignJson.Write(campaign.Snapshot));
    }

    public static (CampaignRow Row, string File)? FindCampaign(this Session db, string id)
    {
        const string Sql = """
            SELECT created, secret, file, journal_follows_list, shows
            FROM campaigns LEFT JOIN previews ON campaign = id WHERE id = $1
            """;
        return db.Query(Sql, row => (Read(row), row.GetString(2)), id) is [var found] ? found : null;

        CampaignRow Read(DbDataReader row) =>
            new(id, Created: row.Time(0), DrawSecret.FromHex(row.GetString(1)))
            {
                JournalFollowsList = row.Flag(3),
                PreviewOf = row.TextOrNull(4),
            };
    }

    public static long CountCampaigns(this Session db) =>
        db.Query($"SELECT count(*) FROM campaigns WHERE {IsNoPreview}", row => row.GetInt64(0)).Single();

    /// <summary>Every campaign, the newest first.</summary>
    public static List<CampaignSummary> Campaigns(this Session db) =>
        db.Query(
            $"""
            SELECT id, created, name, currency, body FROM campaigns JOIN snapshots ON campaign = id
            WHERE {IsNoPreview} ORDER BY created DESC, id
            """,
            ReadSummary
        );

    /// <summary>The ids of the campaigns whose <see cref="PendingWork"/> is due.</summary>
    public static List<string> CampaignsDue(this Session db, DateTime now) =>
        db.Query("SELECT campaign FROM snapshots WHERE due <= $1", row => row.GetString(0), now.Milliseconds());

    /// <param name="campaign">The campaign's id.</param>
    /// <param name="locks">Whether to make every other writer of this campaign wait for the commit.</param>
    public static Snapshot Snapshot(this Session db, string campaign, bool locks = false)
    {
        string sql = "SELECT body FROM snapshots WHERE campaign = $1" + (locks ? db.ForUpdate : "");
        return db.Query(sql, row => CampaignJson.Read<Snapshot>(row.GetString(0)), campaign).Single();
    }

    public static void SaveSnapshot(this Session db, string campaign, Snapshot snapshot) =>
        db.Run(
            "UPDATE snapshots SET due = $2, body = $3 WHERE campaign = $1",
            campaign,
            snapshot.Due()?.Milliseconds(),
            CampaignJson.Write(snapshot)
        );

    private static CampaignSummary ReadSummary(DbDataReader row) =>
        new(
            Id: row.GetString(0),
            Created: row.Time(1),
            Name: row.GetString(2),
            Currency: row.GetString(3),
            Snapshot: CampaignJson.Read<Snapshot>(row.GetString(4))
        );
}
