using Emptor.Campaigns.Kinds.Records;
using Emptor.Server.Connectors.Prolific;

namespace Emptor.Server.Kinds.Records;

/// <summary>
/// When someone returns a study, Prolific sends another person at once, who needs the first one's place.
/// </summary>
internal static class AbandonedPlaces
{
    /// <summary>Frees the places of those who have left the study, if no other place is left.</summary>
    public static async Task FreeAsync(LiveRecordCampaign live, ProlificApi api, string study)
    {
        var snapshot = RecordSnapshot.Read(live.Store, live.Id);
        var account = live.Plan.LedgerOf(snapshot.Totals).Account;
        int held = snapshot.HeldPlaces;
        if (held == 0 || (account.HasArrivalsBesides(held) && account.CanAffordOffers(held + 1)))
        {
            return;
        }

        try
        {
            var byParticipant = (await api.SubmissionsAsync(study)).GroupBy(submission => submission.ParticipantId);
            var gone = byParticipant.Where(own => own.All(submission => submission.WasLeft));
            string[] identities = [.. gone.Select(own => ParticipantReference.Identity(own.Key))];
            await live.ChangeAsync(rules =>
                rules.Db.FindInvites(rules.Id, identities).ForEach(invite => rules.Admission.Dismiss(invite.Number))
            );
        }
        catch (RefusalException)
        {
            // Those places then stay held until their time is up.
        }
    }
}
