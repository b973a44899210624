using System.Text.Json.Serialization;
using Emptor.Campaigns.Journal;

namespace Emptor.Campaigns.Storage;

/// <summary>A campaign as it stands after a commit.</summary>
/// <param name="Totals">The sum of its journal.</param>
/// <param name="Head">The journal's last entry.</param>
/// <param name="Pacing">What the strategy's pricing half knows.</param>
/// <param name="PendingWork">What is still to be done, and when. It is stored under the name that format 1 gave it.</param>
internal sealed record Snapshot(
    Totals Totals,
    JournalHead Head,
    Dictionary<string, double> Pacing,
    [property: JsonPropertyName("chores")] PendingWork PendingWork
);

/// <summary>Work that no request may come to trigger.</summary>
internal sealed record PendingWork
{
    /// <summary>No open offer expires before this.</summary>
    public DateTime? ExpireAt { get; init; }

    /// <summary>A model should be published that has learnt from the purchases up to this number.</summary>
    public int? LearnThrough { get; init; }

    /// <summary>The last purchase that the published model has learnt from.</summary>
    public int LearntThrough { get; init; }

    /// <summary>The number of erasures that the published model honours.</summary>
    public int LearntErasures { get; init; }

    /// <summary>Models below this number learnt from an erased record, and go as soon as no open offer needs them.</summary>
    public int? DropModelsBelow { get; init; }

    /// <summary>When to look at the campaign next.</summary>
    public DateTime? Due() => LearnThrough is null ? ExpireAt : DateTime.UnixEpoch;
}

/// <summary>A line in the list of campaigns.</summary>
internal sealed record CampaignSummary(string Id, DateTime Created, string Name, string Currency, Snapshot Snapshot);

/// <summary>Campaigns, their snapshots and their journals.</summary>
internal static class CampaignTable
{
    private const string Summaries =
        "SELECT id, created, name, currency, body FROM campaigns JOIN snapshots ON campaign = id";

    public static void AddCampaign(this Session db, CampaignSummary campaign, string secret, string file)
    {
        db.Run(
            "INSERT INTO campaigns VALUES ($1, $2, $3, $4, $5, $6)",
            campaign.Id,
            campaign.Created.Milliseconds(),
            Wording.Printable(campaign.Name),
            campaign.Currency,
            secret,
            file
        );
        db.Run("INSERT INTO snapshots VALUES ($1, NULL, $2)", campaign.Id, CampaignJson.Write(campaign.Snapshot));
    }

    public static (DateTime Created, string Secret, string File)? FindCampaign(this Session db, string id) =>
        db.Query(
            "SELECT created, secret, file FROM campaigns WHERE id = $1",
            row => (row.Time(0), row.GetString(1), row.GetString(2)),
            id
        )
            is [var found]
            ? found
            : null;

    /// <summary>Every campaign, the newest first.</summary>
    public static long CountCampaigns(this Session db) =>
        db.Query("SELECT count(*) FROM campaigns", row => row.GetInt64(0)).Single();

    public static List<CampaignSummary> Campaigns(this Session db) =>
        db.Query($"{Summaries} ORDER BY created DESC, id", row => new CampaignSummary(
            row.GetString(0),
            row.Time(1),
            row.GetString(2),
            row.GetString(3),
            CampaignJson.Read<Snapshot>(row.GetString(4))
        ));

    public static List<string> CampaignsDue(this Session db, DateTime now) =>
        db.Query("SELECT campaign FROM snapshots WHERE due <= $1", row => row.GetString(0), now.Milliseconds());

    /// <param name="db">The session.</param>
    /// <param name="campaign">The campaign's id.</param>
    /// <param name="locks">Whether to make every other writer of this campaign wait for the commit.</param>
    public static Snapshot Snapshot(this Session db, string campaign, bool locks = false) =>
        db.Query(
                "SELECT body FROM snapshots WHERE campaign = $1" + (locks ? db.ForUpdate : ""),
                row => CampaignJson.Read<Snapshot>(row.GetString(0)),
                campaign
            )
            .Single();

    public static void SaveSnapshot(this Session db, string campaign, Snapshot snapshot) =>
        db.Run(
            "UPDATE snapshots SET due = $2, body = $3 WHERE campaign = $1",
            campaign,
            snapshot.PendingWork.Due()?.Milliseconds(),
            CampaignJson.Write(snapshot)
        );

    public static void AddLines(this Session db, string campaign, long lastEntry, byte[] lines) =>
        db.Run("INSERT INTO journal VALUES ($1, $2, $3)", campaign, lastEntry, lines);

    /// <summary>Some of the commits that follow an entry, up to another.</summary>
    public static List<(long LastEntry, byte[] Lines)> Lines(
        this Session db,
        string campaign,
        long after,
        long through
    ) =>
        db.Query(
            "SELECT last_entry, lines FROM journal WHERE campaign = $1 AND last_entry > $2 AND last_entry <= $3 ORDER BY last_entry LIMIT 100",
            row => (row.GetInt64(0), row.GetFieldValue<byte[]>(1)),
            campaign,
            after,
            through
        );
}
