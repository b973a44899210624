namespace Emptor.Campaigns;

/// <summary>Corrects what participants read in a campaign that has been launched. It is safe to repeat.</summary>
internal sealed class Wordings(Campaign campaign)
{
    /// <param name="edited">Its file, with only the wording changed.</param>
    public void Reword(CampaignSettings edited)
    {
        if (edited.Buys != campaign.Settings.Buys)
        {
            throw new InputException($"That file buys {edited.Buys}, and this campaign buys {campaign.Settings.Buys}.");
        }

        var withFirstWording = campaign.Plan.FirstWording.ApplyTo(edited.File);
        if (campaign.Settings.File.ChangesTo(withFirstWording) is [var field, ..])
        {
            string remedy = field is "budget" or "arrivals" or "deadline" or "pointWorth"
                ? "A top-up raises the budget, and a new plan changes the arrivals, the deadline and when to stop."
                : "To change it, create a new campaign.";
            throw new InputException(
                $"'{field}' cannot be edited after the launch: only the wording can. {remedy}",
                field
            );
        }

        var present = campaign.Plan.FindWording(campaign.Db, campaign.Totals.Wording());
        if (present.ApplyTo(edited.File).ChangesTo(edited.File) is [])
        {
            return;
        }

        var wording = CampaignWording.Of(edited.File, present.Number + 1, campaign.EventTime);
        campaign.Append(new Reworded(wording.Number, ConsentHash: Keys.HexHash(wording.Consent)));
        campaign.Db.AddWording(campaign.Id, wording);
    }

    /// <exception cref="InputException">The campaign has had no such wording.</exception>
    public void CheckWordingRead(int? claimed)
    {
        int latest = campaign.Totals.Wording();
        FieldCheck.Require(!(claimed < 1 || claimed > latest), "wording", $"the invite's, which is from 1 to {latest}");
    }
}
