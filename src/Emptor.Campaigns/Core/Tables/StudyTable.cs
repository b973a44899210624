namespace Emptor.Campaigns;

/// <summary>A campaign's study on Prolific.</summary>
/// <param name="CompletionCode">What a participant brings back to show that they have finished.</param>
/// <param name="Id">
/// Prolific's id for it. It is null from when the study is asked for until it is known to exist.
/// </param>
internal sealed record StudyRow(string CompletionCode, string? Id);

/// <summary>The campaigns that are connected to Prolific. The operator's token is never stored.</summary>
internal static class StudyTable
{
    public static StudyRow? FindStudy(this Session db, string campaign)
    {
        const string Sql = "SELECT completion_code, study FROM studies WHERE campaign = $1";
        return db.Query(Sql, row => new StudyRow(row.GetString(0), row.TextOrNull(1)), campaign).SingleOrDefault();
    }

    public static void SaveStudy(this Session db, string campaign, StudyRow study) =>
        db.Run(
            "INSERT INTO studies VALUES ($1, $2, $3) ON CONFLICT (campaign) DO UPDATE SET study = excluded.study",
            campaign,
            study.CompletionCode,
            study.Id
        );
}
