using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;

namespace Emptor.Campaigns.Rules;

/// <summary>A lesson from the purchases up to a number, less so many erased ones.</summary>
internal sealed record Refit(PricingParameters Parameters, int Through, int Erasures);

/// <summary>How a fit that was made elsewhere becomes the model that prices follow.</summary>
internal static class Publishing
{
    /// <summary>Publishes a refit, unless a record was erased while it ran, or another replica's came first.</summary>
    public static void Publish(this Campaign campaign, Refit refit)
    {
        var (pending, totals) = (campaign.PendingWork, campaign.Totals);
        bool honoursErasures = refit.Erasures > pending.LearntErasures;
        if (
            refit.Erasures != totals.Erased
            || !(totals.Model == 0 || honoursErasures || refit.Through > pending.LearntThrough)
        )
        {
            return;
        }

        // A spare instance shows what kind of tariff the strategy posts under this lesson.
        var terms = campaign.Settings.Terms;
        var spare = campaign.Settings.NewStrategy(terms);
        spare.UseParameters(refit.Parameters);
        var rule = PriceRule.Of(spare.Post(new Account(terms).Outlook), campaign.Settings.File.LabelBlind);
        string body = CampaignJson.Write(StoredModel.Of(refit.Parameters, rule));
        int number = totals.Model + 1;
        campaign.Db.AddModel(campaign.Id, number, body);
        campaign.Append(new Published(number, refit.Through, Keys.HexHash(body), rule));
        campaign.PendingWork = pending with
        {
            LearnThrough = pending.LearnThrough > refit.Through ? pending.LearnThrough : null,
            LearntThrough = refit.Through,
            LearntErasures = refit.Erasures,
            DropModelsBelow = honoursErasures ? number : pending.DropModelsBelow,
        };
        campaign.DropStaleModels();
    }

    /// <summary>Deletes models that learnt from an erased record. An open offer keeps its own until it has expired.</summary>
    public static void DropStaleModels(this Campaign campaign)
    {
        if (campaign.PendingWork.DropModelsBelow is { } below)
        {
            campaign.PendingWork = campaign.Db.DropModels(campaign.Id, below)
                ? campaign.PendingWork with
                {
                    DropModelsBelow = null,
                }
                : campaign.PendingWork;
            campaign.Plan.ForgetModels();
        }
    }
}
