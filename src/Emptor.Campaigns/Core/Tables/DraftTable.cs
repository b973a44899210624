namespace Emptor.Campaigns;

/// <summary>A draft in brief.</summary>
internal sealed record DraftSummary(string Id, string Name, DateTime Created);

/// <summary>Campaign files that have not been launched.</summary>
internal static class DraftTable
{
    public static void AddDraft(this Session db, DraftSummary draft, string file) =>
        db.Run(
            "INSERT INTO drafts VALUES ($1, $2, $3, $4)",
            draft.Id,
            draft.Created.Milliseconds(),
            Phrase.Printable(draft.Name),
            file
        );

    /// <summary>Every draft, the newest first.</summary>
    public static List<DraftSummary> Drafts(this Session db) =>
        db.Query("SELECT id, name, created FROM drafts ORDER BY created DESC, id", row => new DraftSummary(
            row.GetString(0),
            row.GetString(1),
            row.Time(2)
        ));

    /// <summary>A draft's file.</summary>
    public static string? FindDraft(this Session db, string id) =>
        db.Query("SELECT file FROM drafts WHERE id = $1", row => row.GetString(0), id).SingleOrDefault();

    /// <returns>Whether there was such a draft.</returns>
    public static bool ReplaceDraft(this Session db, string id, string name, string file) =>
        db.HasRows(
            "UPDATE drafts SET name = $2, file = $3 WHERE id = $1 RETURNING id",
            id,
            Phrase.Printable(name),
            file
        );

    /// <summary>Removes a draft, and gives its file. Of two who try at once, only one gets it.</summary>
    public static string? TakeDraft(this Session db, string id) =>
        db.Query("DELETE FROM drafts WHERE id = $1 RETURNING file", row => row.GetString(0), id).SingleOrDefault();
}
