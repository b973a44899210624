namespace Emptor.Server.Connectors.Prolific;

/// <summary>
/// Keeps a study from sending people to a campaign that has no offer for them. Each step is safe to repeat.
/// </summary>
internal sealed class Recruitment(ProlificApi api, OpenedCampaign campaign)
{
    private string Study => Studies.IdOf(campaign);

    private bool WasPausedHere =>
        campaign.Store.Read(db => db.FindStudy(campaign.Id)) is { Halt: StudyHalt.Pausing or StudyHalt.Paused };

    /// <summary>Has the study do what the campaign has just done.</summary>
    /// <exception cref="RefusalException">It did not, though the campaign did.</exception>
    public async Task FollowAsync(Phase phase)
    {
        try
        {
            await (phase == Phase.Open ? ResumeAsync() : HaltAsync(forGood: phase == Phase.Closed));
        }
        catch (RefusalException failure)
            when (failure.Refusal == Refusal.NotFound && !campaign.ReadTotals().HasRecruited)
        {
            // A draft that was deleted on Prolific sends nobody.
        }
        catch (RefusalException failure)
        {
            throw new RefusalException(
                failure.Refusal,
                $"The campaign is {CampaignJson.Name(phase)}, but its study on Prolific has not followed. "
                    + $"{failure.Message} Do this again, or see to the study on Prolific."
            );
        }
    }

    public Task StopAsync() => HaltAsync(forGood: true);

    private async Task HaltAsync(bool forGood)
    {
        var study = await api.RequireStudyAsync(Study);
        string? action = study.Status switch
        {
            _ when !study.CanBeStopped => null,
            "SCHEDULED" => "CANCEL_PUBLISH",
            "ACTIVE" => forGood ? "STOP" : "PAUSE",
            "PAUSED" => forGood ? "STOP" : null,
            _ => throw new RefusalException(
                Refusal.ProlificRefused,
                $"Prolific can neither pause nor stop a study that is {study.Status.ToLowerInvariant()}, "
                    + "so it may still send people. Try again in a minute."
            ),
        };
        bool isOwnPause = action == "PAUSE" || (study.Status == "PAUSED" && !forGood && WasPausedHere);
        if (action == "PAUSE")
        {
            // Noted first, so that a pause whose answer is lost is still undone.
            await NoteAsync(StudyHalt.Pausing);
        }

        if (action is not null)
        {
            await api.TransitionAsync(Study, action);
        }

        await NoteAsync(isOwnPause ? StudyHalt.Paused : StudyHalt.Idle);
    }

    /// <summary>A study that the operator paused on Prolific stays so.</summary>
    private async Task ResumeAsync()
    {
        if (WasPausedHere && (await api.RequireStudyAsync(Study)).Status == "PAUSED")
        {
            await api.TransitionAsync(Study, "START");
        }

        await NoteAsync(StudyHalt.None);
    }

    private Task<Snapshot> NoteAsync(StudyHalt halt) =>
        campaign.Live.ChangeAsync(rules => rules.Db.SetStudyHalt(rules.Id, halt));
}
