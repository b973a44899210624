namespace Emptor.Pricing;

/// <summary>A purchase, with what a fit needs to know about how it came to be bought.</summary>
/// <param name="Cost">Its cost, as a share of the max price.</param>
internal sealed record PurchasedRecord(Example Record, double Cost)
{
    /// <summary>The price that its seller was offered, as a share of the max price.</summary>
    public double Price { get; init; }

    /// <summary>The chance that it had of being bought, q.</summary>
    public double BuyProbability { get; init; } = 1;

    /// <summary>How many times likelier the purchase was than it would have been with the predicted label.</summary>
    public double SurpriseFactor { get; init; } = 1;

    /// <summary>Undoes half of that preference, for a small part of the variance that undoing all would add.</summary>
    public double SurpriseWeight => 1 / Math.Sqrt(SurpriseFactor);

    /// <summary>From 0 to 1: how near it lay to the posted model's boundary. It is 1 in a regression.</summary>
    public double Uncertainty { get; init; } = 1;

    /// <summary>The importance weight that its menu gave a record on the boundary that costs the max price.</summary>
    public double MaxPriceWeight { get; init; } = 1;

    public CostTier CostTier { get; init; }

    /// <summary>From 0 to 1: how far its label is believed, which is a factor on its weight in every fit.</summary>
    public double Trust { get; init; } = 1;

    /// <summary>
    /// From 0 to 1: how much labels of its cost say on their own. Unlike its trust, that owes nothing to a model's
    /// guess at this one, so it can weigh a model's mistakes.
    /// </summary>
    public double Reliability { get; init; } = 1;

    /// <summary>
    /// Lies gather at low costs, so the buyer's own records count as more expensive than any that was bought.
    /// </summary>
    public double CostUnlessOwn => IsFromPilot ? double.PositiveInfinity : Cost;

    /// <summary>Whether it is part of a warm start, and so was not bought.</summary>
    public bool IsFromPilot { get; init; }

    /// <summary>A record of a warm start. It stands for one seller, and says nothing of costs.</summary>
    public static PurchasedRecord FromPilot(Example record) =>
        new(record, Cost: 0)
        {
            Price = 1,
            CostTier = CostTier.Between,
            IsFromPilot = true,
        };

    /// <summary>A purchase at a price that did not depend on the record.</summary>
    public static PurchasedRecord AtBlindPrice(Purchase purchase, Terms terms) =>
        new(purchase.Record, terms.ShareOfMaxPrice(purchase.Cost))
        {
            Price = terms.ShareOfMaxPrice(purchase.Menu.Price(purchase.Worths)),
        };
}
