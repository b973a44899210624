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

    /// <summary>Keeps a draft from being launched or changed until the commit, and says whether there is one.</summary>
    public static bool LockDraft(this Session db, string id) =>
        db.HasRows($"SELECT 1 FROM drafts WHERE id = $1{db.ForUpdate}", id);

    /// <summary>A draft's file.</summary>
    public static string? FindDraft(this Session db, string id) =>
        db.Query("SELECT file FROM drafts WHERE id = $1", row => row.GetString(0), id).SingleOrDefault();

    public static void ReplaceDraft(this Session db, string id, string name, string file) =>
        db.Run("UPDATE drafts SET name = $2, file = $3 WHERE id = $1", id, Phrase.Printable(name), file);

    /// <summary>Removes a draft, and gives its file. Of two who try at once, only one gets it.</summary>
    public static string? TakeDraft(this Session db, string id) =>
        db.Query("DELETE FROM drafts WHERE id = $1 RETURNING file", row => row.GetString(0), id).SingleOrDefault();
}
