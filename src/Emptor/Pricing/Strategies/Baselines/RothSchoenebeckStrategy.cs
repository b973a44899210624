using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Roth and Schoenebeck's prices for uniform costs: Pr[price ≥ c] = min(1, b / √(c/M)), whatever the record.</summary>
/// <remarks>
/// An arrival then costs M·(4b − b⁴)/3 on average at the posted price, and half of that at cost. b is solved afresh
/// from the money left, so that the budget is used in full even when costs are not uniform.
/// </remarks>
internal sealed class RothSchoenebeckStrategy(ILearner learner, Terms terms) : OnlineStrategy(learner)
{
    public override bool HasPredictablePrices => true;

    public override Tariff Post(in Outlook outlook)
    {
        double maxPrice = terms.MaxPrice.ToDouble();
        double share = outlook.MoneyLeft.ToDouble() / outlook.ArrivalsLeft / maxPrice;
        double b = Solve(terms.Payment == Payment.AtCost ? 2 * share : share);
        return new Tariff(new Lottery(maxPrice * b * b, 2));
    }

    /// <summary>The b in (0, 1] with (4b − b⁴)/3 = share. The curve is concave, so Newton's steps only rise.</summary>
    private static double Solve(double share)
    {
        if (share >= 1)
        {
            return 1;
        }

        double b = 0.75 * share,
            step;
        do
        {
            double cube = b * b * b;
            step = ((3 * share) - (b * (4 - cube))) / (4 * (1 - cube));
            b += step;
        } while (step > 1e-6 * b);
        return b;
    }
}
