using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// Roth and Schoenebeck's prices for uniform costs: Pr[price ≥ c] = min(1, b / √(c/M)), whatever the record.
/// </summary>
/// <remarks>
/// An arrival then costs M·(4b − b⁴)/3 on average at the posted price, and half of that at cost. b is solved afresh
/// from the money left, so that the budget is used in full even when costs are not uniform.
/// </remarks>
internal sealed class RothSchoenebeckStrategy(ILearner learner, Terms terms) : OnlineStrategy(learner)
{
    private const double RelativeTolerance = 1e-6;

    public override bool HasPredictablePrices => true;

    public override Tariff Post(in Outlook outlook)
    {
        double maxPrice = terms.MaxPrice.ToDouble();
        double moneyPerArrival = outlook.MoneyLeft.ToDouble() / outlook.ArrivalsLeft;
        double share = moneyPerArrival / maxPrice;
        double b = Solve(terms.Payment == Payment.AtCost ? 2 * share : share);
        return new Tariff(new Lottery(maxPrice * b * b, Lottery.PaperTail));
    }

    /// <summary>The b in (0, 1] with (4b − b⁴)/3 = share. The curve is concave, so Newton's steps only rise.</summary>
    private static double Solve(double share)
    {
        if (share >= 1)
        {
            return 1;
        }

        // The first guess leaves out b⁴.
        double b = 0.75 * share;
        double step;
        do
        {
            double cube = b * b * b;
            step = ((3 * share) - (b * (4 - cube))) / (4 * (1 - cube));
            b += step;
        } while (step > RelativeTolerance * b);
        return b;
    }
}
