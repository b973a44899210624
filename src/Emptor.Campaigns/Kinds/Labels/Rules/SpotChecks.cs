using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Draws the items of a campaign's spot check.</summary>
internal sealed class SpotChecks(LabelCampaign campaign)
{
    /// <summary>How large a check the trusted workers are paid for.</summary>
    public CheckTerms Terms
    {
        get
        {
            var (settings, totals) = (campaign.Settings, campaign.Totals);
            var cheapest = settings.Tiers.Where(tier => tier.Trusted).Min(tier => (Money?)PriceOf(tier));
            return new CheckTerms(
                totals.Budget,
                totals.Items,
                settings.Pool.SpotChecks,
                settings.ShareClass is not null,
                cheapest
            );
        }
    }

    /// <summary>What one check costs in a tier. A fixed fee is paid once for many.</summary>
    public Money PriceOf(TierEntry tier)
    {
        var fee = tier.Machine
            ? default
            : campaign.Settings.Terms.Fee with
            {
                Fixed = Money.Zero,
                Unit = Money.FromMicros(1),
            };
        return fee.With(tier.Price);
    }

    /// <summary>
    /// Makes the check as large as the operator asks, or begins a new one of that size if it is out of date. So this is
    /// safe to repeat.
    /// </summary>
    public void DrawUpTo(int size, PoolAdvice advice)
    {
        FieldCheck.Require(
            size is >= 1 and <= Limits.SpotChecks,
            "count",
            $"from 1 to {Phrase.Count(Limits.SpotChecks)}"
        );
        if (advice.LacksARevision(campaign.Totals))
        {
            throw RefusalException.Busy();
        }

        if (advice.Labels?.Check.ToReach(size, affordable: int.MaxValue) is { Count: > 0 } draw)
        {
            Draw(draw, advice);
        }
    }

    /// <param name="draw">What to draw.</param>
    /// <param name="advice">Where that comes from. It must know every revision.</param>
    public void Draw(NextDraw draw, PoolAdvice advice)
    {
        // Workers have the secret's draws above 0.
        long seed = BitConverter.DoubleToInt64Bits(campaign.Plan.Secret.For(-campaign.Totals.Revisions).Main);
        campaign.Append(new Drawn(draw.SpotCheck, draw.Count, draw.From.Length));
        foreach (var drawn in SpotCheck.Draw(draw.From, draw.Count, new SeededRandom(seed)))
        {
            var happened = campaign.NewEvent(PoolEventKind.Drawn, turn: draw.SpotCheck, item: drawn.Item);
            campaign.Record(happened with { PoolSize = advice.Items, Population = draw.From.Length });
        }
    }
}
