namespace Emptor.Pricing.Adaptive;

/// <summary>Reads how a record came to be bought from the menu that <see cref="AdaptiveStrategy"/> posted.</summary>
/// <remarks>It reads the menu and not the strategy, whose model may have changed since the offer.</remarks>
internal static class AdaptivePurchase
{
    /// <summary>Whether a purchase was made under such a menu.</summary>
    public static bool IsOne(Purchase purchase) =>
        purchase.Menu.Tariff is { Model: not null, Main.Worth: SurpriseWorth };

    public static PurchasedRecord Describe(Purchase purchase, Terms terms)
    {
        ref readonly var tariff = ref purchase.Menu.Tariff;
        if (tariff is not { Model: { } model, Main.Worth: SurpriseWorth surprise })
        {
            throw new ArgumentException(
                "The purchase was made under another strategy's menu. Learners.Refitting takes any purchase.",
                nameof(purchase)
            );
        }

        Span<double> scores = stackalloc double[model.Outputs];
        model.Score(purchase.Record.Features, scores);
        double chanceAtMaxPrice = tariff.Main.BuyProbability(worth: 1, terms.MaxPrice);
        return new PurchasedRecord(purchase.Record, terms.ShareOfMaxPrice(purchase.Cost))
        {
            Price = terms.ShareOfMaxPrice(purchase.Menu.Price(purchase.Worths)),
            BuyProbability = purchase.BuyProbability,
            SurpriseFactor = SurpriseFactor(purchase, surprise, scores),
            Uncertainty = tariff.Floor.Worth is null ? 1 : UncertaintyWorth.Uncertainty(scores),
            MaxPriceWeight = Math.Min(terms.Arrivals, 1 / chanceAtMaxPrice),
            CostTier = TierOf(purchase),
        };
    }

    private static double SurpriseFactor(Purchase purchase, SurpriseWorth surprise, ReadOnlySpan<double> scores)
    {
        double worthIfPredicted = surprise.IfPredicted(purchase.Record.Features, scores);
        var worths = purchase.Worths with { Main = worthIfPredicted };
        double chanceIfPredicted = purchase.Menu.BuyProbability(worths, purchase.Cost);
        return Math.Max(1, purchase.BuyProbability / chanceIfPredicted);
    }

    private static CostTier TierOf(Purchase purchase)
    {
        if (purchase.FloorPrice >= purchase.LeastPrice)
        {
            return CostTier.Cheap;
        }

        ref readonly var tariff = ref purchase.Menu.Tariff;
        double floorChance = tariff.Floor.BuyProbability(purchase.Worths.Floor, purchase.LeastPrice);
        double mainChance = tariff.Main.BuyProbability(purchase.Worths.Main, purchase.LeastPrice);
        return floorChance < mainChance ? CostTier.Expensive : CostTier.Between;
    }
}
