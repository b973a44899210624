using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;

namespace Emptor.Campaigns.Rules;

/// <summary>The result of fitting the pricing model.</summary>
/// <param name="Parameters">What was learnt.</param>
/// <param name="Through">The number of the last purchase that it learnt from.</param>
/// <param name="Erasures">How many records had been erased by then, and so were left out.</param>
internal sealed record Refit(PricingParameters Parameters, int Through, int Erasures);

/// <summary>How a fit that was made elsewhere becomes the model that prices follow.</summary>
internal static class Publishing
{
    /// <summary>Publishes a refit, unless a record was erased while it ran, or another replica's came first.</summary>
    public static void Publish(this Campaign campaign, Refit refit)
    {
        var pending = campaign.PendingWork;
        var totals = campaign.Totals;
        if (refit.Erasures != totals.Erased)
        {
            return;
        }

        bool isFirst = totals.Model == 0;
        bool hasNewErasures = refit.Erasures > pending.LearntErasures;
        bool hasNewPurchases = refit.Through > pending.LearntThrough;
        if (!isFirst && !hasNewErasures && !hasNewPurchases)
        {
            return;
        }

        int number = totals.Model + 1;
        var rule = RuleUnder(refit.Parameters, campaign.Settings);
        string body = CampaignJson.Write(StoredModel.Of(refit.Parameters, rule));
        campaign.Db.AddModel(campaign.Id, number, body);
        campaign.Append(new Published(number, refit.Through, Keys.HexHash(body), rule));

        bool anotherRefitIsDue = pending.LearnThrough > refit.Through;
        campaign.PendingWork = pending with
        {
            LearnThrough = anotherRefitIsDue ? pending.LearnThrough : null,
            LearntThrough = refit.Through,
            LearntErasures = refit.Erasures,
            DropModelsBelow = hasNewErasures ? number : pending.DropModelsBelow,
        };
        campaign.DropStaleModels();
    }

    /// <summary>
    /// Deletes models that learnt from an erased record. An open offer keeps its own until it has expired.
    /// </summary>
    public static void DropStaleModels(this Campaign campaign)
    {
        if (campaign.PendingWork.DropModelsBelow is not { } below)
        {
            return;
        }

        bool allAreGone = campaign.Db.DropModels(campaign.Id, below);
        if (allAreGone)
        {
            campaign.PendingWork = campaign.PendingWork with { DropModelsBelow = null };
        }

        campaign.Plan.ForgetModels();
    }

    /// <summary>Asks a spare instance of the strategy what kind of tariff it posts under these parameters.</summary>
    private static PriceRule RuleUnder(PricingParameters parameters, CampaignSettings settings)
    {
        var spare = settings.NewStrategy(settings.Terms);
        spare.UseParameters(parameters);
        var tariff = spare.Post(new Account(settings.Terms).Outlook);
        return PriceRule.Of(tariff, settings.File.LabelBlind);
    }
}
