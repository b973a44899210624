namespace Emptor.Labels;

/// <summary>
/// Groups workers by price, such as a model, a crowd and experts. Those of one tier are presumed alike until their
/// answers say otherwise, and dearer tiers better.
/// </summary>
internal sealed class PriceTiers
{
    /// <summary>A tier ends at this multiple of its lowest price.</summary>
    private const double Width = 1.5;

    // A skill is the share of the way from guessing to being always right.
    private const double UsualSkill = 0.55;
    private const double SkillOfTheCheapest = 0.4;
    private const double SkillOfTheDearest = 0.8;

    /// <param name="workerPrices">Each worker's usual price.</param>
    public PriceTiers(double[] workerPrices)
    {
        TierOf = new int[workerPrices.Length];
        double lowest = double.NegativeInfinity;
        foreach (var (worker, price) in workerPrices.Index().OrderBy(entry => entry.Item))
        {
            if (price > Width * lowest)
            {
                lowest = price;
                Count++;
            }

            TierOf[worker] = Count - 1;
        }
    }

    public int Count { get; }

    /// <summary>Each worker's tier, from the cheapest.</summary>
    public int[] TierOf { get; }

    /// <summary>For workers who all have the same price. There is one more, who has given no answer.</summary>
    public static PriceTiers One(int workers) => new(new double[workers + 1]);

    /// <summary>What a tier's accuracy is taken to be before any answer.</summary>
    public double PresumedAccuracy(int tier, int classes)
    {
        double skill =
            Count == 1 ? UsualSkill : double.Lerp(SkillOfTheCheapest, SkillOfTheDearest, tier / (Count - 1.0));
        return double.Lerp(1.0 / classes, 1, skill);
    }
}
