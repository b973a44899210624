using Emptor.Estimates;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>The result of fitting the pricing model.</summary>
/// <param name="Parameters">What was learnt.</param>
/// <param name="Through">The number of the last purchase that it learnt from.</param>
/// <param name="Amendments">How many times a record had been erased, left out or put back by then.</param>
internal sealed record Refit(PricingParameters Parameters, int Through, int Amendments)
{
    /// <summary>Whether the learning curve was due, and so was measured.</summary>
    public bool MeasuredCurve { get; init; }

    /// <summary>The result, unless the records did not show one.</summary>
    public LearningCurve? Curve { get; init; }

    /// <summary>The campaign's own number, if it stops at a margin of error.</summary>
    public Statistic? Statistic { get; init; }
}

/// <summary>How a fit that was made elsewhere becomes the model that prices follow.</summary>
internal sealed class PricingModels(RecordCampaign campaign)
{
    // A campaign can have thousands of models, and on SQLite every other campaign waits while some are deleted.
    private const int ModelsToDropAtOnce = 100;
    private const int WeightsToDropAtOnce = 500_000;

    /// <summary>Asks for a model that has learnt up to a purchase, or up to a later one if too few are new.</summary>
    public void ScheduleRefit(int through) =>
        campaign.PendingWork = campaign.PendingWork with { LearnThrough = Math.Max(through, EarliestRefit()) };

    /// <summary>
    /// Publishes a refit, unless a record was amended while it ran, or it has too little that the last model lacks.
    /// </summary>
    public void Publish(Refit refit)
    {
        var pending = campaign.PendingWork;
        var totals = campaign.Totals;
        if (refit.Amendments != totals.Amendments())
        {
            return;
        }

        if (refit.MeasuredCurve)
        {
            campaign.Pacer.Stopping.Use(refit.Curve, refit.Through);
        }

        if (refit.Statistic is { } statistic)
        {
            campaign.Pacer.Margin.Use(statistic.Margin, refit.Through);
        }

        bool isFirst = totals.Model == 0;
        bool hasNewAmendments = refit.Amendments > pending.LearntAmendments;
        if (isFirst || hasNewAmendments || refit.Through >= EarliestRefit())
        {
            Adopt(refit, hasNewAmendments);
        }

        campaign.PendingWork = campaign.PendingWork with { LearnThrough = null };
        if (pending.LearnThrough is { } wanted && wanted > campaign.PendingWork.LearntThrough)
        {
            ScheduleRefit(wanted);
        }
    }

    /// <summary>
    /// Deletes some models that learnt from an erased record. An open offer keeps its own until it has expired.
    /// </summary>
    public void DropStaleModels()
    {
        if (campaign.PendingWork.DropModelsBelow is not { } below)
        {
            return;
        }

        var problem = campaign.Settings.Problem;
        int limit = Math.Clamp(WeightsToDropAtOnce / (problem.Dimension * problem.Outputs), 1, ModelsToDropAtOnce);
        var unneeded = campaign.Db.UnneededModels(campaign.Id, below, limit);
        foreach (int model in unneeded)
        {
            campaign.Db.DropModel(campaign.Id, model);
        }

        bool hasMore = campaign.Db.HasModelBelow(campaign.Id, below);
        campaign.PendingWork = campaign.PendingWork with
        {
            DropModelsBelow = hasMore ? below : null,
            HasModelsToDrop = hasMore && unneeded.Count == limit,
        };
        campaign.Plan.ForgetCaches();
    }

    /// <summary>The first purchase that the next model may end with.</summary>
    private int EarliestRefit()
    {
        int fewestNew = campaign.Settings.ShowsModel ? RecordSettings.RecordsBetweenShownModels : 1;
        return campaign.PendingWork.LearntThrough + fewestNew;
    }

    private void Adopt(Refit refit, bool hasNewAmendments)
    {
        var pending = campaign.PendingWork;
        int number = campaign.Totals.Model + 1;
        var parameters =
            campaign.Totals.Model == 0
                ? refit.Parameters
                : ModelSuccession.AfterLastModel(campaign, refit.Parameters, hasNewAmendments);
        var rule = RuleUnder(parameters, campaign.Settings);
        string body = CampaignJson.Write(
            StoredModel.Of(parameters, rule, packsWeights: campaign.Settings.Schema.Layout.HasText)
        );
        campaign.Db.AddModel(campaign.Id, number, body);
        campaign.Append(new Published(number, refit.Through, Keys.HexHash(body), rule));

        campaign.PendingWork = pending with
        {
            LearntThrough = refit.Through,
            LearntAmendments = refit.Amendments,
            DropModelsBelow = hasNewAmendments ? number : pending.DropModelsBelow,
        };
        DropStaleModels();
    }

    /// <summary>Asks a spare instance of the strategy what kind of tariff it posts under these parameters.</summary>
    private static PriceRule RuleUnder(PricingParameters parameters, RecordSettings settings)
    {
        var spare = settings.NewStrategy(settings.Terms);
        spare.UseParameters(parameters);
        var tariff = spare.Post(new Account(settings.Terms).Outlook);
        return PriceRule.Of(tariff, settings.File.LabelBlind);
    }
}
