using Microsoft.Extensions.Logging;

namespace Emptor.Server.Connectors.Prolific;

/// <summary>Asks Prolific whether a visitor is who their link says, and a participant of this study.</summary>
/// <remarks>
/// Some workspaces can have Prolific sign the link instead. Looking up the submission works in all of them, and also
/// says whether it is still under way.
/// </remarks>
internal sealed class ParticipantCheck(ProlificApi api, ILogger<ParticipantCheck> log)
{
    public const string ParticipantParameter = "PROLIFIC_PID";
    public const string SubmissionParameter = "SESSION_ID";

    /// <summary>What Prolific fills into the study's link.</summary>
    public static IReadOnlyList<string> Parameters { get; } = [ParticipantParameter, "STUDY_ID", SubmissionParameter];

    /// <summary>Whoever Prolific does not vouch for is turned away, also when it cannot be asked.</summary>
    public async Task<Visitor> VerifyAsync(string study, HttpContext context, CampaignWording wording)
    {
        string participant = Visitor.ReadId(context.Request, ParticipantParameter, wording);
        string submission = Visitor.ReadId(context.Request, SubmissionParameter, wording);
        SubmissionDetail? found;
        try
        {
            found = await FindAsync(study, participant, submission);
        }
        catch (RefusalException failure)
        {
            log.NotChecked(failure.Refusal);
            throw new RefusalException(Refusal.Busy, wording.Word("join.unchecked"));
        }

        // Someone whose submission has ended may still come back for their receipt.
        return found is null
            ? throw new RefusalException(Refusal.NotFound, wording.Word("join.notInvited"))
            : new Visitor(participant, MustBeKnown: !found.IsUnderWay, IsVerified: true);
    }

    /// <returns>Their submission, or null if they are not.</returns>
    /// <exception cref="RefusalException">Prolific could not be asked.</exception>
    private async Task<SubmissionDetail?> FindAsync(string study, string participant, string submission)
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
