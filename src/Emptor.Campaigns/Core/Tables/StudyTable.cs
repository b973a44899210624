namespace Emptor.Campaigns;

/// <summary>A campaign's study on Prolific.</summary>
/// <param name="CompletionCode">What a participant brings back to show that they have finished.</param>
/// <param name="Id">
/// Prolific's id for it. It is null from when the study is asked for until it is known to exist.
/// </param>
/// <param name="IsPaused">Whether Emptor has paused it along with the campaign.</param>
internal sealed record StudyRow(string CompletionCode, string? Id, bool IsPaused = false);

/// <summary>The campaigns that are connected to Prolific. The operator's token is never stored.</summary>
internal static class StudyTable
{
    public static StudyRow? FindStudy(this Session db, string campaign)
    {
        const string Sql = "SELECT completion_code, study, is_paused FROM studies WHERE campaign = $1";
        return db.Query(Sql, row => new StudyRow(row.GetString(0), row.TextOrNull(1), row.Flag(2)), campaign)
            .SingleOrDefault();
    }

    public static void SaveStudy(this Session db, string campaign, StudyRow study) =>
        db.Run(
            "INSERT INTO studies VALUES ($1, $2, $3, 0) ON CONFLICT (campaign) DO UPDATE SET study = excluded.study",
            campaign,
            study.CompletionCode,
            study.Id
        );

    public static void SetStudyPaused(this Session db, string campaign, bool isPaused) =>
        db.Run("UPDATE studies SET is_paused = $2 WHERE campaign = $1", campaign, isPaused.AsNumber());
}
