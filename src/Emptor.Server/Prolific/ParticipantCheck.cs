namespace Emptor.Server.Prolific;

/// <summary>Asks Prolific whether a visitor is who their link says, and a participant of this study.</summary>
/// <remarks>
/// Some workspaces can have Prolific sign the link instead. Looking up the submission works in all of them, and also
/// says whether it is still under way.
/// </remarks>
internal sealed class ParticipantCheck(ProlificApi api)
{
    public const string ParticipantParameter = "PROLIFIC_PID";
    public const string SubmissionParameter = "SESSION_ID";

    /// <summary>What Prolific fills into the study's link.</summary>
    public static IReadOnlyList<string> Parameters { get; } = [ParticipantParameter, "STUDY_ID", SubmissionParameter];

    /// <returns>Their submission, or null if they are not.</returns>
    /// <exception cref="RefusalException">Prolific could not be asked.</exception>
    public async Task<SubmissionDetail?> FindAsync(string study, string participant, string submission)
    {
        if (!ProlificApi.IsId(participant) || !ProlificApi.IsId(submission))
        {
            return null;
        }

        // A study with quotas has a child study for each.
        var found = await api.FindSubmissionAsync(submission);
        bool isOfStudy = found?.StudyId == study || found?.ParentStudyId == study;
        return isOfStudy && found?.Participant == participant ? found : null;
    }
}
