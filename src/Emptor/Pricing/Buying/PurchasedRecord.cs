using Emptor.Pricing.Adaptive;
using Emptor.Records;

namespace Emptor.Pricing;

/// <summary>A purchase, with what a fit needs to know about how it came to be bought.</summary>
/// <param name="Record">The record.</param>
/// <param name="Cost">Its cost, as a share of the max price.</param>
internal sealed record PurchasedRecord(Example Record, double Cost)
{
    /// <summary>The price that its seller was offered, as a share of the max price.</summary>
    public double Price { get; init; }

    /// <summary>The chance that it had of being bought, q.</summary>
    public double BuyProbability { get; init; } = 1;

    /// <summary>How many times likelier the purchase was than it would have been with the predicted label.</summary>
    public double SurpriseFactor { get; init; } = 1;

    /// <summary>How near it lay to the posted model's boundary; 1 in a regression.</summary>
    public double Doubt { get; init; } = 1;

    /// <summary>The importance weight that its menu gave a record on the boundary that costs the max price.</summary>
    public double DearWeight { get; init; } = 1;

    public Reach Reach { get; init; }

    /// <summary>A purchase at a price that owed nothing to chance or to the record.</summary>
    public static PurchasedRecord Plain(Purchase purchase, Terms terms) =>
        new(purchase.Record, purchase.Cost.ToDouble() / terms.MaxPrice.ToDouble());

    /// <summary>A purchase under a menu of <see cref="AdaptiveStrategy"/>, which may since have moved on.</summary>
    public static PurchasedRecord Of(Purchase purchase, Terms terms)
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
        var (worths, cost) = (purchase.Worths, purchase.Cost);
        double ifPredicted = purchase.Menu.BuyProbability(
            worths with
            {
                Main = surprise.IfPredicted(purchase.Record.Features, scores),
            },
            cost
        );
        return Plain(purchase, terms) with
        {
            Price = purchase.Menu.Price(worths).ToDouble() / terms.MaxPrice.ToDouble(),
            BuyProbability = purchase.BuyProbability,
            SurpriseFactor = Math.Max(1, purchase.BuyProbability / ifPredicted),
            Doubt = tariff.Floor.Worth is null ? 1 : DoubtWorth.Doubt(scores),
            DearWeight = Math.Min(terms.Arrivals, 1 / tariff.Main.Reach(1, terms.MaxPrice)),
            Reach =
                purchase.FloorPrice >= cost ? Reach.Cheap
                : tariff.Floor.Reach(worths.Floor, cost) < tariff.Main.Reach(worths.Main, cost) ? Reach.Dear
                : Reach.Between,
        };
    }
}

/// <summary>Which lottery could buy a record.</summary>
internal enum Reach
{
    /// <summary>The floor's price covered the cost.</summary>
    Cheap,

    /// <summary>The draw bought it, though the floor had the better chance.</summary>
    Between,

    /// <summary>The draw bought it, and the floor hardly could have.</summary>
    Dear,
}
