namespace Emptor.Campaigns;

/// <summary>A campaign's study on Prolific.</summary>
/// <param name="CompletionCode">What a participant brings back to show that they have finished.</param>
/// <param name="Id">
/// Prolific's id for it. It is null from when the study is asked for until it is known to exist.
/// </param>
/// <param name="Halt">What Emptor has done to keep it from sending people.</param>
internal sealed record StudyRow(string CompletionCode, string? Id, StudyHalt Halt = StudyHalt.None);

/// <summary>The numbers are stored.</summary>
internal enum StudyHalt
{
    None = 0,

    /// <summary>Prolific has been asked to pause it, and may have.</summary>
    Pausing = 1,

    /// <summary>Emptor has paused it, and so starts it again.</summary>
    Paused = 2,

    /// <summary>It has been stopped, or was found to send nobody.</summary>
    Idle = 3,
}

/// <summary>The campaigns that are connected to Prolific. The operator's token is never stored.</summary>
internal static class StudyTable
{
    public static StudyRow? FindStudy(this Session db, string campaign)
    {
        const string Sql = "SELECT completion_code, study, halt FROM studies WHERE campaign = $1";
        return db.Query(
                Sql,
                row => new StudyRow(row.GetString(0), row.TextOrNull(1), (StudyHalt)row.GetInt32(2)),
                campaign
            )
            .SingleOrDefault();
    }

    public static void SaveStudy(this Session db, string campaign, StudyRow study) =>
        db.Run(
            "INSERT INTO studies VALUES ($1, $2, $3, 0) ON CONFLICT (campaign) DO UPDATE SET study = excluded.study",
            campaign,
            study.CompletionCode,
            study.Id
        );

    public static void SetStudyHalt(this Session db, string campaign, StudyHalt halt) =>
        db.Run("UPDATE studies SET halt = $2 WHERE campaign = $1", campaign, (int)halt);
}
